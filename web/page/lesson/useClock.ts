import { useLayoutEffect, useState } from "preact/hooks";
import { useReducedMotion } from "../hooks.ts";

/** It runs up to `end`, in seconds. With reduced motion it goes there at once. */
export function useClock(end: number): {
  time: number;
  isRunning: boolean;
  runFrom(time: number): void;
  stopAt(time: number): void;
} {
  const isCalm = useReducedMotion();
  const [{ time, run }, set] = useState<{ time: number; run?: object }>({ time: 0 });
  useLayoutEffect(() => {
    if (!run) return;
    let [now, last] = [time, performance.now()];
    let request = requestAnimationFrame(function advance() {
      // A hidden tab gets no frames, and should not skip ahead.
      now = Math.min(now + Math.min(performance.now() - last, 200) / 1000, end);
      last = performance.now();
      set((state) => (state.run === run ? { time: now, ...(now < end && { run }) } : state));
      request = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(request);
  }, [run, end]);
  return {
    time,
    isRunning: !!run,
    runFrom: (from) => set(isCalm ? { time: end } : { time: from, run: {} }),
    stopAt: (at) => set({ time: at }),
  };
}
