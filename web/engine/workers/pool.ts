// One pool of workers, shared by every run. Jobs hold no state, so any job can be run again
// elsewhere when its worker dies, or on the calling thread when workers are blocked.
import glue from "built:glue";
import { startThread } from "built:thread";
import source from "built:worker";
import { LONGEST_STRETCH } from "../../domain/turns.ts";
import type { Jobs } from "../core.ts";
import { compiledModule, localCore } from "../load.ts";
import type { Allowance } from "./allowance.ts";
import { type Done, type Job, type JobName, type Reply, runJob } from "./jobs.ts";
import type { Thread } from "./thread.ts";

/** A second job waits in each worker, so that it does not idle while the main thread draws. */
export const JOBS_PER_WORKER = 2;
const MOST_CRASHES = 3;

interface Task extends Allowance {
  job: Job;
  /** A browser sends no event for a worker that was killed: this much silence (ms) means that. */
  patience: number;
  crashes: number;
  resolve(done: Done): void;
  reject(reason: unknown): void;
}

interface Slot {
  thread: Thread;
  tasks: Task[];
  /** When its first task became that. */
  since: number;
}

const slots: (Slot | undefined)[] = [];
let queue: Task[] = [];
let workerState: "untried" | "working" | "blocked" = "untried";
let localTurnBooked = false;
let module: WebAssembly.Module | undefined;

const WATCH_EVERY_MS = 500;
let watchdog: ReturnType<typeof setTimeout> | undefined;

/** It must not keep a Node process alive; a busy thread does that. */
function timerFor(action: () => void, milliseconds: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(action, milliseconds);
  (timer as { unref?(): void }).unref?.();
  return timer;
}

/** One timer serves every job: a long table's thousands would stall the garbage collector. */
function patrol(): void {
  for (const slot of slots) {
    const task = slot?.tasks[0];
    if (!slot || !task || performance.now() - slot.since < task.patience) continue;
    task.patience *= 2; // in case it was only slow
    retire(slot);
  }
  clearTimeout(watchdog);
  watchdog = slots.some((slot) => slot?.tasks[0]) ? timerFor(patrol, WATCH_EVERY_MS) : undefined;
}

function watch(slot: Slot): void {
  slot.since = performance.now();
  slot.thread.setBusy(slot.tasks.length > 0);
  if (slot.tasks.length > 0) watchdog ??= timerFor(patrol, WATCH_EVERY_MS);
}

function retire(slot: Slot, crash?: string): void {
  const index = slots.indexOf(slot);
  if (index < 0) return;
  slots[index] = undefined;
  slot.thread.stop();
  const [running] = slot.tasks;
  if (crash && workerState === "untried") workerState = "blocked";
  else if (crash && running && ++running.crashes >= MOST_CRASHES) {
    slot.tasks.shift()?.reject(new Error(`Precess's solver failed: ${crash}`));
  }
  queue.unshift(...slot.tasks);
  dispatch();
}

function receive(slot: Slot, reply: Reply): void {
  if (!slots.includes(slot)) return;
  if (reply === "ready") workerState = "working";
  else if ("failure" in reply) retire(slot, reply.failure);
  else {
    slot.tasks.shift()?.resolve(reply);
    watch(slot);
    dispatch();
  }
}

function open(index: number): Slot | undefined {
  try {
    const thread = startThread(
      `const glue=${glue};${source}`,
      (reply) => receive(slot, reply),
      (cause) => retire(slot, cause),
    );
    const slot: Slot = { thread, tasks: [], since: 0 };
    slots[index] = slot;
    if (module) thread.post({ module });
    thread.setBusy(false);
    return slot;
  } catch {
    workerState = "blocked";
    return undefined;
  }
}

function freeSlot(workers: number): Slot | undefined {
  for (let load = 0; load < JOBS_PER_WORKER; load++) {
    for (let index = 0; index < workers; index++) {
      if ((slots[index]?.tasks.length ?? 0) === load) return slots[index] ?? open(index);
    }
  }
  return undefined;
}

const runsLocally = (task: Task): boolean => task.workers === 0 || workerState === "blocked";

/** Jobs that run here follow one another in stretches, so that the page stays alive. */
let stretchStart: number | undefined;

function bookLocalTurn(): void {
  localTurnBooked = true;
  if (stretchStart === undefined) {
    stretchStart = performance.now();
    setTimeout(() => {
      stretchStart = undefined;
    });
  }
  if (performance.now() - stretchStart < LONGEST_STRETCH) queueMicrotask(takeLocalTurn);
  else setTimeout(bookLocalTurn);
}

async function takeLocalTurn(): Promise<void> {
  const core = await localCore();
  const index = queue.findIndex(runsLocally);
  const [task] = index < 0 ? [] : queue.splice(index, 1);
  try {
    task?.signal?.throwIfAborted();
    task?.resolve(runJob(core, task.job));
  } catch (error) {
    task?.reject(error);
  }
  localTurnBooked = false;
  dispatch();
}

function dispatch(): void {
  queue = queue.filter((task) => {
    if (task.signal?.aborted) {
      task.reject(task.signal.reason);
      return false;
    }
    const slot = runsLocally(task) ? undefined : freeSlot(task.workers);
    if (!slot) return true;
    if (slot.tasks.push(task) === 1) watch(slot);
    slot.thread.post(task.job);
    return false;
  });
  if (!localTurnBooked && queue.some(runsLocally)) bookLocalTurn();
}

async function ready(): Promise<void> {
  const compiled = await compiledModule();
  if (module) return;
  module = compiled;
  for (const slot of slots) slot?.thread.post({ module });
}

/** Loads the WebAssembly and one worker while the page draws. More would only slow its first result. */
export function warmUp(): void {
  open(0);
  Promise.all([ready(), localCore()]).catch(() => {}); // the first run reports a failure
}

const heeded = new WeakSet<AbortSignal>();

/** One listener serves all of a signal's jobs. Node warns of many. */
function heed(signal: AbortSignal): void {
  heeded.add(signal);
  signal.addEventListener(
    "abort",
    () => {
      for (const task of slots.flatMap((slot) => slot?.tasks ?? []))
        if (task.signal === signal) task.reject(signal.reason);
      dispatch();
    },
    { once: true },
  );
}

/** Rejects as soon as the signal aborts, without waiting for the worker. */
export async function submit<N extends JobName>(
  name: N,
  args: Parameters<Jobs[N]>,
  { workers, signal }: Allowance,
): Promise<Done<N>> {
  if (!module) await ready();
  if (signal && !heeded.has(signal)) heed(signal);
  return new Promise((resolve, reject) => {
    const patience = /^fit$|compare|orbits|Posterior|Spectrum|Peak|Powers/.test(name)
      ? 20_000
      : 2000;
    queue.push({
      job: { name, args },
      workers,
      signal,
      patience,
      crashes: 0,
      resolve: resolve as Task["resolve"],
      reject,
    });
    dispatch();
  });
}

/** Stops every worker. The next job starts new ones. */
export function releaseWorkers(): void {
  for (const slot of [...slots]) if (slot) retire(slot);
}
