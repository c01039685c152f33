// The browser's state, as values.
import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

export function useMedia(query: string): boolean {
  const [matches, setMatches] = useState(() => matchMedia(query).matches);
  useLayoutEffect(() => {
    const list = matchMedia(query);
    const update = (): void => setMatches(list.matches);
    list.addEventListener("change", update);
    return () => list.removeEventListener("change", update);
  }, [query]);
  return matches;
}

export const useReducedMotion = (): boolean => useMedia("(prefers-reduced-motion: reduce)");

export function usePrinting(): boolean {
  const [printing, setPrinting] = useState(false);
  useLayoutEffect(() => {
    const listening = new AbortController();
    addEventListener("beforeprint", () => setPrinting(true), listening);
    addEventListener("afterprint", () => setPrinting(false), listening);
    return () => listening.abort();
  }, []);
  return printing;
}

/** In CSS pixels; zero while hidden. */
export function useWidth(ref: RefObject<HTMLElement>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const element = ref.current as HTMLElement;
    let frame = 0;
    const measure = (): void => setWidth(element.clientWidth);
    // A frame later, since a new width changes the height, which observers may not do in their turn.
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(measure);
    });
    observer.observe(element);
    measure();
    return () => {
      observer.disconnect();
      cancelAnimationFrame(frame);
    };
  }, [ref]);
  return width;
}

/** In pixels: between a popup and the edge of the calculator. */
const MARGIN = 8;

/** Moves a menu or a tip that would spill out of the calculator, where a frame would cut it off. */
export function useKeptInside(ref: RefObject<HTMLElement>, isOpen: boolean): void {
  useLayoutEffect(() => {
    const popup = ref.current;
    const frame = popup?.closest(".precess")?.getBoundingClientRect();
    if (!isOpen || !popup || !frame) return;
    popup.style.translate = "";
    const { left, right, top, bottom } = popup.getBoundingClientRect();
    const opener = (popup.parentElement as HTMLElement).getBoundingClientRect();
    const across = Math.max(Math.min(frame.right - MARGIN - right, 0), frame.left + MARGIN - left);
    const raised = Math.max(opener.top - bottom, frame.top - top);
    popup.style.translate = `${across}px ${bottom > frame.bottom - MARGIN ? raised : 0}px`;
  }, [ref, isOpen]);
}
