// What a run may use: how many workers, and until which signal.

import { processorCount } from "built:thread";
import { checkOption } from "../../domain/settings.ts";
import type { Options } from "../../domain/types.ts";

export interface Allowance {
  workers: number;
  signal?: AbortSignal | undefined;
}

export function allowanceOf({ workers, signal }: Pick<Options, "workers" | "signal">): Allowance {
  return { workers: checkOption("workers", workers ?? Math.min(processorCount(), 8)), signal };
}
