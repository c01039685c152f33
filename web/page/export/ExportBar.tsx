// The exports of a result. Each opens as text on the page.
import type { JSX } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { draws } from "../../engine/draws.ts";
import { outputOf, type Subject, type WRITERS } from "../../export/outputs.ts";
import { tooLongForLink, writeHash } from "../../work/link.ts";
import { elementSnippet, iframeSnippet } from "../../work/snippets.ts";
import { inView, type Work } from "../../work/work.ts";
import { LONG, runTask } from "../background/worker.ts";
import { useSession } from "../context.ts";
import { Menu } from "../controls/Menu.tsx";
import { Cautions } from "../controls/Outcome.tsx";
import { DrawsExport } from "./DrawsExport.tsx";
import { fileName, type Written } from "./deliver.ts";
import { Closer, TextExport } from "./TextExport.tsx";

/** A complete result. */
export interface Exportable {
  /** The source's name when none is typed. */
  name: string;
  subject: Subject;
  /** The solution whose draws are offered. */
  solution?: number | undefined;
}

const RESULT_KINDS = ["LaTeX", "CSV", "ECSV", "JSON", "Draws", "Cite"] as const;
const SHARING_KINDS = ["Share link", "Embed"] as const;
type Kind = (typeof RESULT_KINDS)[number] | (typeof SHARING_KINDS)[number];

function sharing(kind: Kind, work: Work, pageUrl: string): JSX.Element {
  const local =
    !/^https?:/.test(pageUrl) || /^https?:\/\/(localhost|127\.0\.0\.1)[:/]/.test(pageUrl);
  const tooLong = (
    <Cautions
      texts={tooLongForLink(work).map((name) =>
        name === "table"
          ? "The table is too long for a link, and is left out. Send the JSON export instead."
          : "A link holds neither a file's spectrum nor your changes to a fit. Send the JSON export instead.",
      )}
    />
  );
  if (kind === "Share link") {
    return (
      <>
        {tooLong}
        <TextExport
          label="A link that gives these numbers to the last digit"
          text={pageUrl + writeHash(work)}
          wrap
        />
        {local && (
          <p class="hint">
            This address is on your own computer. The part from # onwards works after the address of
            any copy of Precess.
          </p>
        )}
      </>
    );
  }
  const page = local ? "index.html" : pageUrl;
  return (
    <>
      {tooLong}
      <TextExport label="As an element" text={elementSnippet(work, page)} wrap />
      <TextExport label="As an iframe" text={iframeSnippet(work, page)} wrap />
      {local && (
        <p class="hint">Put index.html and embed.js from Precess's dist folder beside your page.</p>
      )}
    </>
  );
}

const FILES: Partial<Record<Kind, [label: string, ending: string, format: keyof typeof WRITERS]>> =
  {
    LaTeX: ["LaTeX table", "tex", "latex"],
    CSV: ["CSV at full precision", "csv", "csv"],
    ECSV: ["ECSV, which astropy reads with its units", "ecsv", "ecsv"],
    JSON: ["JSON, which Precess opens again", "json", "json"],
  };

const rowsIn = (subject: Subject): number =>
  "rows" in subject ? subject.rows.length : "records" in subject ? subject.records.length : 1;

function resultExport(
  kind: Kind,
  work: Work,
  { name: usual, subject, solution }: Exportable,
): JSX.Element | undefined {
  const name = work[inView(work, "name")].trim() || usual;
  const file = fileName(name);
  if (FILES[kind]) {
    const [label, ending, format] = FILES[kind];
    const write = (signal: AbortSignal): Promise<Written> =>
      runTask("exportText", [format, subject, name, work], {
        isLong: rowsIn(subject) > LONG.rows,
        signal,
      });
    return <TextExport key={kind} label={label} text={write} file={`${file}.${ending}`} />;
  }
  if (kind === "Draws" && subject.kind === "posterior") {
    const write = async (signal: AbortSignal): Promise<Written> =>
      runTask("drawsText", [await draws(subject.result, undefined, { signal })], {
        isLong: true,
        signal,
      });
    return (
      <TextExport
        key={kind}
        label="Samples of equal weight, as CSV"
        text={write}
        file={`${file}-samples.csv`}
      />
    );
  }
  if (kind === "Draws")
    return solution === undefined ||
      (subject.kind !== "result" && subject.kind !== "fit") ? undefined : (
      <DrawsExport
        result={subject.result}
        solution={solution}
        file={`${file}-draws-solution-${solution + 1}-seed-${subject.result.options.seed}.csv`}
      />
    );
  const cited = outputOf(subject).citation();
  if (!cited) return undefined;
  const { methods, bibtex } = cited;
  return (
    <>
      <TextExport label="Methods sentence" text={methods} wrap />
      <TextExport label="BibTeX" text={bibtex} file="precess.bib" />
    </>
  );
}

interface Props {
  /** Undefined while there is no complete result. */
  exportable?: Exportable | undefined;
  kinds?: readonly Kind[];
}

/** These have buttons of their own, beside the menu. */
const BESIDE: readonly Kind[] = ["Cite", "Share link"];

export const kindsWithout = (...dropped: Kind[]): Kind[] =>
  [...RESULT_KINDS, ...SHARING_KINDS].filter((kind) => !dropped.includes(kind));

export function ExportBar({ exportable, kinds = SHARING_KINDS }: Props): JSX.Element {
  const { work, host, edit } = useSession();
  const [chosen, setChosen] = useState<Kind>();
  const open = kinds.find((kind) => kind === chosen);
  const content = useMemo(() => {
    if (open === "Share link" || open === "Embed") return sharing(open, work, host.pageUrl);
    return (
      open &&
      (exportable ? (
        resultExport(open, work, exportable)
      ) : (
        <p class="hint">This appears when the run is complete.</p>
      ))
    );
  }, [open, work, exportable, host]);
  const bar = useRef<HTMLFieldSetElement>(null);
  function close(): void {
    const opener =
      open && BESIDE.includes(open) ? ":scope > [aria-expanded=true]" : ".menu > button";
    bar.current?.querySelector<HTMLElement>(opener)?.focus();
    setChosen(undefined);
  }
  return (
    <div class="exports">
      <fieldset ref={bar} class="actions" aria-label="Export and share">
        {kinds !== SHARING_KINDS && (
          <input
            type="text"
            name="name"
            aria-label="Source name"
            title="For captions and file names"
            placeholder={exportable?.name || "Source name"}
            value={work[inView(work, "name")]}
            onInput={(event) => edit({ [inView(work, "name")]: event.currentTarget.value })}
          />
        )}
        <Menu
          text="Export"
          items={kinds.flatMap((kind) =>
            BESIDE.includes(kind) ? [] : { text: kind, onChoose: () => setChosen(kind) },
          )}
        />
        {kinds
          .filter((kind) => BESIDE.includes(kind))
          .map((kind) => (
            <button
              key={kind}
              type="button"
              aria-expanded={kind === open}
              onClick={() => setChosen(kind === open ? undefined : kind)}
            >
              {kind}
            </button>
          ))}
      </fieldset>
      {open && (
        <div class="panel stack">
          <Closer onClose={close} />
          {content}
        </div>
      )}
    </div>
  );
}
