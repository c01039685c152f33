import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import { useSession } from "../context.ts";

export function FileButton(props: {
  class?: string;
  multiple?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const { open } = useSession();
  const picker = useRef<HTMLInputElement>(null);
  function picked({ currentTarget: input }: JSX.TargetedEvent<HTMLInputElement>): void {
    open([...(input.files ?? [])]);
    input.value = ""; // so that the same file can be picked again
  }
  return (
    <>
      <button type="button" class={props.class} onClick={() => picker.current?.click()}>
        {props.children}
      </button>
      <input ref={picker} type="file" multiple={props.multiple} hidden onChange={picked} />
    </>
  );
}
