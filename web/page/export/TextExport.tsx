// Text to select, copy or download. Course sites often allow only the first.
import type { JSX } from "preact";
import { useId, useMemo, useRef, useState } from "preact/hooks";
import { Cautions } from "../controls/Outcome.tsx";
import { finished, useRun } from "../useRun.ts";
import { copy, download, MOST_SELECTED, type Written, written } from "./deliver.ts";

interface Props {
  label: string;
  text: string | ((signal: AbortSignal) => Promise<Written>);
  /** The file to save it as. */
  file?: string;
  /** Gives all of it, where `text` is only its start. */
  whole?: (() => Promise<Written>) | undefined;
  wrap?: boolean;
}

export const Closer = ({ onClose }: { onClose(): void }): JSX.Element => (
  <button type="button" class="quiet closer" onClick={onClose}>
    Close
  </button>
);

export function TextExport({ label, text, file, whole, wrap = false }: Props): JSX.Element {
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  const given = useMemo(() => (typeof text === "string" ? written(text) : undefined), [text]);
  const run = useRun<Written | undefined>(
    async ({ signal }) => (typeof text === "string" ? undefined : text(signal)),
    [text],
  );
  const ready = given ?? finished(run);
  const { shown = "", isCut: cut = false, cautions = [] } = ready ?? {};
  const pending = !ready && !run.error;
  const [said, setSaid] = useState<{
    of: Props["text"];
    message: string;
    selected?: string | undefined;
  }>();
  const status = said?.of === text ? said : undefined;
  const say = (message: string, selected?: string): void =>
    setSaid({ of: text, message, selected });

  async function content(): Promise<Blob> {
    if (whole) say("Preparing…");
    return (whole ? await whole() : (ready as Written)).whole;
  }

  async function copyAll(): Promise<void> {
    const all = whole || cut ? await (await content()).text() : shown;
    if (await copy(all, box.current as HTMLTextAreaElement)) say("Copied.");
    else if (all.length > MOST_SELECTED)
      say("Copying is blocked here, and this is too long to select.");
    else say("Copying is blocked here. The text is selected: press Ctrl-C or ⌘C.", all);
  }

  async function save(name: string): Promise<void> {
    download(await content(), name);
    say("If no file arrives, this site blocks downloads: copy the text instead.");
  }
  return (
    <div class="text-export" aria-busy={pending}>
      <label for={id}>
        {label}
        {cut && !status?.selected && " (only its start is shown; Copy and Download take all of it)"}
      </label>
      <textarea
        id={id}
        ref={box}
        readOnly
        rows={wrap ? 4 : 9}
        wrap={wrap ? "soft" : "off"}
        placeholder="Preparing…"
        value={status?.selected ?? shown}
      />
      <Cautions texts={run.error ? [run.error.message] : cautions} />
      <div class="actions">
        <button type="button" disabled={!ready} onClick={copyAll}>
          Copy
        </button>
        {file && (
          <button type="button" disabled={!ready} onClick={() => save(file)}>
            Download {file.slice(file.lastIndexOf("."))}
          </button>
        )}
        <span class="hint" role="status">
          {status?.message}
        </span>
      </div>
    </div>
  );
}
