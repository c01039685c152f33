// The command's files, and its messages.

import { open, readFile, stat, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import { PrecessError } from "../domain/errors.ts";
import type { SpectrumFile } from "../domain/spectrumTypes.ts";
import type { Table } from "../domain/tableTypes.ts";
import { checkSize } from "../read/files/problem.ts";
import { decode } from "../read/files/text.ts";
import { readingNotes } from "../read/table/observations.ts";
import { readTable } from "../read/table/readTable.ts";
import { printable, readingLines } from "../write/terminal.ts";
import { type Command, UsageError } from "./arguments.ts";

const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission was denied",
};

async function reading<T>(file: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw error instanceof PrecessError
      ? error
      : new UsageError(`Cannot read ${file}: ${FILE_PROBLEMS[code] ?? message}.`);
  }
}

/** Each piece opens the file anew, so that a thousand files need no thousand handles. */
export const blobOf = (file: string): Promise<SpectrumFile> =>
  reading(file, async () => {
    if (file === "-") return buffer(process.stdin);
    const status = await stat(file);
    if (!status.isFile()) return readFile(file);
    await (await open(file)).close(); // so that a file that cannot be read fails here
    async function bytesAt(from: number, to: number): Promise<ArrayBuffer> {
      const handle = await open(file);
      const bytes = new Uint8Array(to - from);
      await handle.read(bytes, 0, bytes.length, from).finally(() => handle.close());
      return bytes.buffer;
    }
    return {
      size: status.size,
      name: basename(file),
      slice: (from: number, to: number) => ({ arrayBuffer: () => bytesAt(from, to) }),
    };
  });

export const bytesOf = (file: string): Promise<Uint8Array> =>
  reading(file, async () => {
    if (file === "-") return buffer(limited(process.stdin));
    checkSize((await stat(file)).size);
    return readFile(file);
  });

export const loadText = async (file: string): Promise<string> => decode(await bytesOf(file));

export async function loadTable({
  files: [file = ""],
  reading: options,
  verbose,
}: Command): Promise<Table> {
  const table = readTable(await bytesOf(file), options);
  const inDoubt = table.warnings.some(({ code }) => /^uncertain|unmapped/.test(code));
  console.error(
    `precess: ${readingLines(table, verbose || inDoubt)
      .map(printable)
      .join("\n")}`,
  );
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

export const save = (file: string, content: string | Uint8Array): Promise<void> =>
  writeFile(file, content).catch(({ code, message }) => {
    throw new UsageError(
      `Cannot write ${file}: ${code === "ENOENT" ? "there is no such folder" : message}.`,
    );
  });

export function warn(messages: string[]): void {
  for (const message of messages) console.error(`precess: ${printable(message)}`);
}
