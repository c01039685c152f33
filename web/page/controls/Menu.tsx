// A button that opens a short list of actions.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useKeptInside } from "../hooks.ts";

export interface MenuItem {
  text: string;
  /** For a screen reader, where several menus have the same text. */
  label?: string;
  disabled?: boolean;
  onChoose(): void;
}

interface Props {
  text: string;
  label?: string;
  quiet?: boolean;
  items: MenuItem[];
}

export function Menu({ text, label, quiet, items }: Props): JSX.Element {
  const [open, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  useKeptInside(list, open);
  // The items can take the focus only once they are shown.
  const [wanted, setWanted] = useState<{ place: number }>();
  const choices = (): HTMLElement[] => [
    ...(list.current?.querySelectorAll<HTMLElement>("button:enabled") ?? []),
  ];
  useLayoutEffect(
    () =>
      wanted &&
      choices()
        .at(wanted.place % choices().length)
        ?.focus(),
    [wanted],
  );
  function follow(event: KeyboardEvent): void {
    if (event.key === "Escape") close();
    const at = choices().indexOf(event.target as HTMLElement);
    const place = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
    if (place === undefined) return;
    event.preventDefault();
    setOpen(true);
    setWanted({ place });
  }
  function close(): void {
    setOpen(false);
    opener.current?.focus();
  }
  // Safari gives a clicked button no focus, and the list must not close under the pointer.
  const keepFocus = (event: Event): void => event.preventDefault();
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only listens to the buttons inside it
    <div
      class="menu"
      onKeyDown={follow}
      onFocusOut={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(relatedTarget as Node)) setOpen(false);
      }}
      onMouseDown={keepFocus}
    >
      <button
        ref={opener}
        type="button"
        class={quiet ? "quiet" : undefined}
        aria-label={label}
        aria-expanded={open}
        onClick={({ currentTarget }) => {
          currentTarget.focus();
          setOpen(!open);
        }}
      >
        {text}
        <span class="arrow" aria-hidden="true" />
      </button>
      <div ref={list} class="menu-items" hidden={!open}>
        {items.map((item) => (
          <button
            key={item.text}
            type="button"
            aria-label={item.label}
            disabled={item.disabled ?? false}
            onClick={() => {
              close();
              item.onChoose();
            }}
          >
            {item.text}
          </button>
        ))}
      </div>
    </div>
  );
}
