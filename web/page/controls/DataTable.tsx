import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { TableCell, TableData } from "../../figures/figure.ts";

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

export function DataTable({
  label,
  data: { head, rows },
}: {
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
                {head.map((_, column) => {
                  const cell = row[column];
                  return (
                    <td key={column} class={typeof cell === "object" ? cell.tone : undefined}>
                      {textOf(cell)}
                    </td>
                  );
                })}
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
