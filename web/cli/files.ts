// The command's files, and its messages.

import { readFile, stat } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { PrecessError } from "../domain/errors.ts";
import type { Table } from "../domain/tableTypes.ts";
import { checkSize } from "../read/files/problem.ts";
import { readingNotes } from "../read/table/observations.ts";
import { readTable } from "../read/table/readTable.ts";
import { printable, readingLines } from "../write/terminal.ts";
import { type Command, UsageError } from "./arguments.ts";

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission was denied",
};

export async function loadTable({ file, reading }: Command): Promise<Table> {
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

export function warn(messages: string[]): void {
  for (const message of messages) console.error(`precess: ${printable(message)}`);
}
