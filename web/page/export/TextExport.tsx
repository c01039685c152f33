// Text to select, copy or download. Course sites often allow only the first.
import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import { inTurns, type Steps } from "../../domain/steps.ts";
import { lostInLatex } from "../../write/latexText.ts";
import type { LongText } from "../../write/text.ts";
import { Cautions } from "../controls/Outcome.tsx";
import { useSteps } from "../useSteps.ts";
import { blobOf, copy, download, MOST_SELECTED } from "./deliver.ts";

interface Props {
  label: string;
  text: string | (() => LongText);
  /** The file to save it as. */
  file?: string;
  /** Gives all of it, where `text` is only its start. */
  whole?: (() => Promise<LongText>) | undefined;
  wrap?: boolean;
}

/** In characters. A text box with more stalls the page, so it gets the start of such a text. */
const MOST_SHOWN = 200_000;
const START_SHOWN = 10_000;

const piecesOf = (text: Props["text"]): LongText | string[] =>
  typeof text === "string" ? [text] : text();

function* shownOf(text: Props["text"]): Steps<{ shown: string; cut: boolean }> {
  let shown = "";
  for (const piece of piecesOf(text)) {
    shown += piece ?? "";
    if (shown.length > MOST_SHOWN) break;
    yield;
  }
  const cut = shown.length > MOST_SHOWN;
  return { shown: shown.slice(0, cut ? START_SHOWN : undefined).replace(/^\ufeff/, ""), cut };
}

export const Closer = ({ onClose }: { onClose(): void }): JSX.Element => (
  <button type="button" class="quiet closer" onClick={onClose}>
    Close
  </button>
);

export function TextExport({ label, text, file, whole, wrap = false }: Props): JSX.Element {
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  const { value, pending } = useSteps(() => shownOf(text), [text]);
  const { shown = "", cut = false } = (!pending && value) || {};
  const [said, setSaid] = useState<{
    of: Props["text"];
    message: string;
    selected?: string | undefined;
  }>();
  const status = said?.of === text ? said : undefined;
  const say = (message: string, selected?: string): void =>
    setSaid({ of: text, message, selected });

  async function content(): Promise<Blob> {
    if (whole || cut) say("Preparing…");
    return inTurns(blobOf(whole ? await whole() : piecesOf(text)));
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
      <Cautions texts={lostInLatex(shown).map(({ message }) => message)} />
      <div class="actions">
        <button type="button" disabled={pending} onClick={copyAll}>
          Copy
        </button>
        {file && (
          <button type="button" disabled={pending} onClick={() => save(file)}>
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
