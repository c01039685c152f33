import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { counted, shortened } from "../../domain/rounding.ts";
import type { RichCell, TableCell, TableData } from "../../figures/tableData.ts";
import { withSubscripts } from "./Prose.tsx";

const PAGE = 50;

const richOf = (cell: TableCell): RichCell =>
  typeof cell === "number"
    ? { text: String(shortened(cell, 6)) }
    : typeof cell === "object"
      ? cell
      : { text: cell ?? "" };

/** Numbers come before text, and empty cells stay last in either order. */
function sortedBy(rows: TableData["rows"], column: number, sense: number): TableData["rows"] {
  const keyed = rows.map((row) => {
    const cell = row[column];
    const key = (typeof cell === "object" ? (cell.key ?? cell.text) : cell) ?? "";
    return { row, key: key === "" || Number.isNaN(Number(key)) ? key : Number(key) };
  });
  const words = new Intl.Collator("en", { numeric: true });
  const rankOf = (key: string | number): number =>
    key === "" ? 2 : Number(typeof key === "string");
  const compare = ({ key: a }: (typeof keyed)[0], { key: b }: (typeof keyed)[0]): number =>
    rankOf(a) - rankOf(b) ||
    sense * (typeof a === "number" ? a - (b as number) : words.compare(a, b as string));
  return keyed.sort(compare).map(({ row }) => row);
}

/** Without the cells that another covers. */
function shownIn(row: TableCell[]): RichCell[] {
  const cells = row.map(richOf);
  return cells.filter(
    (_, column) => !cells.some(({ span = 1 }, from) => from < column && column < from + span),
  );
}

/** A row can be chosen by its first cell. */
interface Picking {
  onPick?: ((text: string) => void) | undefined;
  picked?: string | undefined;
}

function Cell({
  cell: { text, value = text, tone, label, span, folded },
  onPick,
  picked,
}: Picking & { cell: RichCell }): JSX.Element {
  const content = folded ? (
    <details>
      <summary>{text}</summary>
      {folded.map((paragraph) => (
        <p key={paragraph}>{withSubscripts(paragraph)}</p>
      ))}
    </details>
  ) : onPick ? (
    <button
      type="button"
      class="quiet pick"
      aria-pressed={value === picked}
      onClick={() => onPick(value)}
    >
      {withSubscripts(text)}
    </button>
  ) : tone ? (
    text
  ) : (
    // In a table that is short of room, unequal errors go under their value.
    text.split(/ (?=\+[\d.])/).map((part, index) => [
      index > 0 && " ",
      <span key={index} class="unbroken">
        {part}
      </span>,
    ])
  );
  return (
    <td class={tone} colSpan={span}>
      {content}
      {label && <small> {label}</small>}
    </td>
  );
}

export function DataTable({
  label,
  data: { head, rows },
  onPick,
  picked,
}: Picking & {
  label: string;
  data: TableData;
}): JSX.Element {
  const [order, setOrder] = useState<{ column: number; sense: number }>();
  const [wanted, setStart] = useState(0);
  const sorted = useMemo(
    () => (order ? sortedBy(rows, order.column, order.sense) : rows),
    [rows, order],
  );
  const start = wanted < rows.length ? wanted : 0;
  const body = useMemo(
    () =>
      sorted.slice(start, start + PAGE).map((row, index) => (
        <tr key={index}>
          {shownIn(row).map((cell, column) => (
            <Cell
              key={column}
              cell={cell}
              onPick={column === 0 ? onPick : undefined}
              picked={picked}
            />
          ))}
        </tr>
      )),
    [sorted, start, onPick, picked],
  );
  function sortBy(column: number): void {
    setOrder({ column, sense: order?.column === column ? -order.sense : 1 });
    setStart(0);
  }
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard */}
      <div class="scroller" tabIndex={0}>
        <table aria-label={label} class="wraps">
          <thead>
            <tr>
              {head.map((heading, column) => (
                <th
                  key={column}
                  scope="col"
                  aria-sort={
                    order?.column === column
                      ? order.sense > 0
                        ? "ascending"
                        : "descending"
                      : undefined
                  }
                >
                  <button type="button" onClick={() => sortBy(column)}>
                    {heading}
                    {order?.column === column && (
                      <span aria-hidden="true">{order.sense > 0 ? " ↑" : " ↓"}</span>
                    )}
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{body}</tbody>
        </table>
      </div>
      {rows.length > PAGE && (
        <div class="actions">
          <button type="button" disabled={start === 0} onClick={() => setStart(start - PAGE)}>
            Previous
          </button>
          <span class="hint">
            {counted(start + 1)} to {counted(Math.min(start + PAGE, rows.length))} of{" "}
            {counted(rows.length)}
          </span>
          <button
            type="button"
            disabled={start + PAGE >= rows.length}
            onClick={() => setStart(start + PAGE)}
          >
            Next
          </button>
        </div>
      )}
    </>
  );
}
