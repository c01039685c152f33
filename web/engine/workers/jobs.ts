// The messages between the pool and a worker.
import type { Jobs } from "../core.ts";

export type JobName = keyof Jobs;

export interface Job<N extends JobName = JobName> {
  name: N;
  args: Parameters<Jobs[N]>;
}

export interface Done<N extends JobName = JobName> {
  value: ReturnType<Jobs[N]>;
  milliseconds: number;
}

/** A worker takes the module first, then answers jobs in order. */
export type Request = { module: WebAssembly.Module } | Job;
export type Reply = "ready" | Done | { failure: string };

export function runJob(core: Jobs, { name, args }: Job): Done {
  const start = performance.now();
  const value = (core[name] as (...values: unknown[]) => Done["value"])(...args);
  return { value, milliseconds: performance.now() - start };
}
