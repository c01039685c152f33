import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { RichCell, TableCell, TableData } from "../../figures/figure.ts";

const PAGE = 100;

const textOf = (cell: TableCell | undefined): string =>
  typeof cell === "object" ? cell.text : (cell ?? "");
const keyOf = (cell: TableCell | undefined): number | undefined =>
  typeof cell === "object" ? cell.key : undefined;

/** Empty cells stay last in either order. */
function compare(a: TableCell | undefined, b: TableCell | undefined, sense: number): number {
  if (!textOf(a) || !textOf(b)) return Number(!textOf(a)) - Number(!textOf(b));
  const [first, second] = [keyOf(a), keyOf(b)];
  return (
    sense *
    (first !== undefined && second !== undefined
      ? first - second
      : textOf(a).localeCompare(textOf(b), "en", { numeric: true }))
  );
}

/** Without the cells that another covers. */
function shownIn(row: TableCell[]): RichCell[] {
  const cells = row.map((cell): RichCell => (typeof cell === "string" ? { text: cell } : cell));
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
  cell: { text, tone, label, span, folded },
  onPick,
  picked,
}: Picking & { cell: RichCell }): JSX.Element {
  const content = folded ? (
    <details>
      <summary>{text}</summary>
      {folded.map((paragraph) => (
        <p key={paragraph}>{paragraph}</p>
      ))}
    </details>
  ) : onPick ? (
    <button
      type="button"
      class="quiet pick"
      aria-pressed={text === picked}
      onClick={() => onPick(text)}
    >
      {text}
    </button>
  ) : (
    text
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
    () =>
      order
        ? [...rows].sort((a, b) => compare(a[order.column], b[order.column], order.sense))
        : rows,
    [rows, order],
  );
  const start = wanted < rows.length ? wanted : 0;
  function sortBy(column: number): void {
    setOrder({ column, sense: order?.column === column ? -order.sense : 1 });
    setStart(0);
  }
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard */}
      <div class="scroller" tabIndex={0}>
        <table aria-label={label}>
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
          <tbody>
            {sorted.slice(start, start + PAGE).map((row, index) => (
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
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > PAGE && (
        <div class="actions">
          <button type="button" disabled={start === 0} onClick={() => setStart(start - PAGE)}>
            Previous
          </button>
          <span class="hint">
            {start + 1} to {Math.min(start + PAGE, rows.length)} of {rows.length}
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
