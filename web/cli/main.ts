// The `precess` command: a thin client of the library.

import version from "built:version";
import { readFile, stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { counted } from "../domain/rounding.ts";
import { gatherForFit, solveRows } from "../engine/rows.ts";
import { fit, type Options, PrecessError, readTable, solve, type Table } from "../index.ts";
import { checkSize } from "../read/files/problem.ts";
import { readingNotes } from "../read/table/observations.ts";
import { toCsv, toEcsv } from "../write/csv.ts";
import { fitLatex, resultLatex, rowsLatex } from "../write/latex.ts";
import type { Sheet } from "../write/sheetColumns.ts";
import { fitSheet, resultSheet, rowsSheet } from "../write/sheets.ts";
import { printable, readingLines, resultText, rowsText } from "../write/terminal.ts";
import { type Command, flagOf, HELP, parseCommand, UsageError } from "./arguments.ts";
import { serve } from "./serve.ts";

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission was denied",
};

async function loadTable({ file, reading }: Command): Promise<Table> {
  let bytes: Uint8Array;
  try {
    if (file !== "-") checkSize((await stat(file)).size);
    bytes = file === "-" ? await buffer(limited(process.stdin)) : await readFile(file);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw error instanceof PrecessError
      ? error
      : new UsageError(`Cannot read ${file}: ${FILE_PROBLEMS[code] ?? message}.`);
  }
  const table = readTable(bytes, reading);
  console.error(`precess: ${readingLines(table).map(printable).join("\n")}`);
  warn(readingNotes(table));
  return table;
}

async function* limited(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    checkSize(size);
    yield chunk;
  }
}

function warn(messages: string[]): void {
  for (const message of messages) console.error(`precess: ${printable(message)}`);
}

function showProgress({ done, total }: { done: number; total: number }): void {
  process.stderr.write(
    `\r\x1b[K${done < total ? `${Math.floor((100 * done) / total)}% of ${counted(total)}` : ""}`,
  );
}

interface Output {
  json: unknown;
  text(): string;
  sheet(): Sheet;
  latex(): string;
  /** Rows that could not be used. */
  failures: string[];
}

async function compute(command: Command): Promise<Output> {
  const { input } = command;
  const options = {
    ...command.options,
    ...(process.stderr.isTTY && { onProgress: showProgress }),
  } satisfies Options;
  if (command.name === "solve") {
    const result = await solve(input, options);
    return {
      json: result,
      text: () => resultText(result),
      sheet: () => resultSheet(result, ""),
      latex: () => resultLatex(result, ""),
      failures: [],
    };
  }
  const { records, carried } = await loadTable(command);
  if (command.name === "table") {
    const rows = await solveRows(records, input, options);
    const failures = rows.flatMap(({ error }) => error ?? []);
    return {
      json: { carried, rows },
      text: () => rowsText(rows),
      sheet: () => rowsSheet(rows, carried),
      latex: () => rowsLatex(rows, ""),
      failures,
    };
  }
  const { input: gathered, used, skipped } = gatherForFit(records, input);
  const result = await fit(gathered, options).catch((error) => {
    warn(skipped); // they may be why the rest is too little
    throw error;
  });
  return {
    json: result,
    text: () => resultText(result),
    sheet: () => fitSheet(result, used, carried),
    latex: () => fitLatex(result, result.leading, ""),
    failures: skipped,
  };
}

async function main(): Promise<void> {
  const command = parseCommand(process.argv.slice(2));
  if (command.name === "help") return console.log(HELP);
  if (command.name === "version") return console.log(version);
  if (command.name === "serve") return serve(command.port);
  const output = await compute(command);
  const writers = {
    text: output.text,
    json: () => `${JSON.stringify(output.json, null, 2)}\n`,
    csv: () => toCsv(output.sheet()),
    ecsv: () => toEcsv(output.sheet()),
    latex: output.latex,
  };
  process.stdout.write(writers[command.format]());
  warn(output.failures);
  if (output.failures.length > 0) process.exitCode = 1;
}

// A closed pipe, as with `| head`, is not a failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

main().catch((error) => {
  if (!(error instanceof PrecessError || error instanceof UsageError)) throw error;
  const flag = error instanceof PrecessError && flagOf(error.field);
  warn([flag ? `${error.message} (${flag})` : error.message]);
  process.exitCode = 2;
});
