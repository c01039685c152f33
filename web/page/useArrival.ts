import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useSession } from "./context.ts";

/** After a hand-over, the heading that gets this ref takes the focus and comes into view. */
export function useArrival(isReady: boolean): RefObject<HTMLHeadingElement> {
  const { arriving } = useSession();
  const heading = useRef<HTMLHeadingElement>(null);
  const hasFocused = useRef(false);
  useLayoutEffect(() => {
    const element = heading.current;
    if (!arriving.current || !element) return;
    if (!hasFocused.current) element.focus({ preventScroll: true });
    hasFocused.current = true;
    // The page may be too short to scroll that far until the answer is on it.
    if (element.matches(":focus")) element.scrollIntoView();
    arriving.current = !isReady;
  }, [isReady, arriving]);
  return heading;
}
