import type { Watching } from "../../domain/spectrumTypes.ts";

/** Maps several items at a time, and tells of each one that is done. The order is kept. */
export async function mapConcurrently<T, U>(
  items: T[],
  atOnce: number,
  map: (item: T) => Promise<U>,
  onProgress: Watching["onProgress"],
): Promise<U[]> {
  const mapped: U[] = [];
  const pending = items.entries();
  let done = 0;
  async function work(): Promise<void> {
    for (const [index, item] of pending) {
      mapped[index] = await map(item);
      onProgress?.({ done: ++done, total: items.length });
    }
  }
  await Promise.all(Array.from({ length: atOnce }, work));
  return mapped;
}
