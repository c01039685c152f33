// Work that grows with a table is written as a generator that yields after each row. A program runs
// it at once; the page runs it in short stretches, and so stays alive.

export type Steps<T> = Generator<undefined, T, void>;

export function* mapInSteps<T, U>(
  items: Iterable<T>,
  map: (item: T, index: number) => U,
): Steps<U[]> {
  const mapped: U[] = [];
  for (const item of items) {
    mapped.push(map(item, mapped.length));
    yield;
  }
  return mapped;
}

export function* filterInSteps<T>(items: T[], keep: (item: T) => boolean): Steps<T[]> {
  const kept = yield* mapInSteps(items, keep);
  return items.filter((_, index) => kept[index]);
}

/** For work that is never long. */
export function* oneStep<T>(value: T): Steps<T> {
  yield;
  return value;
}

export function atOnce<T>(steps: Steps<T>): T {
  for (;;) {
    const next = steps.next();
    if (next.done) return next.value;
  }
}

/** The calling thread works for this long, in ms, before the event loop gets a turn. */
export const LONGEST_STRETCH = 5;

export function stretchOf<T>(steps: Steps<T>): IteratorResult<undefined, T> {
  const end = performance.now() + LONGEST_STRETCH;
  for (;;) {
    const next = steps.next();
    if (next.done || performance.now() > end) return next;
  }
}

/** Resolves once the event loop has had a turn. A timer would be slowed in a hidden tab. */
export const nextTurn = (): Promise<void> =>
  new Promise((resume) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resume();
    };
    port2.postMessage(0);
  });

/** Work that took turns ends with one, so that what follows it starts afresh. */
export async function inTurns<T>(steps: Steps<T>, signal?: AbortSignal): Promise<T> {
  for (let isFirst = true; ; isFirst = false) {
    signal?.throwIfAborted();
    const next = stretchOf(steps);
    if (!(next.done && isFirst)) await nextTurn();
    if (next.done) return next.value;
  }
}
