// The pipe to Python. A message is a line of JSON, and then the bytes of its arrays.
// python/precess/_messages.py is the other end.

/** Python's astropy Quantity, in the unit that Precess uses for its kind. */
export class WithUnit {
  constructor(
    readonly value: unknown,
    readonly unit: string,
  ) {}
}

export function send(message: object): void {
  const arrays: Uint8Array[] = [];
  const body = JSON.stringify(message, function (this: Record<string, unknown>, key, value) {
    const own = this[key]; // before any toJSON
    if (typeof own === "number" && !Number.isFinite(own)) return { $number: String(own) };
    if (!(own instanceof Float64Array || own instanceof Uint8Array)) return value;
    const index = arrays.push(new Uint8Array(own.buffer, own.byteOffset, own.byteLength)) - 1;
    return own instanceof Float64Array ? { $floats: index } : { $bytes: index };
  });
  process.stdout.write(`${JSON.stringify(arrays.map(({ length }) => length))}\n${body}\n`);
  for (const array of arrays) process.stdout.write(array);
}

/** Gives each message in turn, until the pipe is closed. */
export async function* received(): AsyncGenerator<unknown> {
  const chunks: AsyncIterator<Uint8Array> = process.stdin[Symbol.asyncIterator]();
  let chunk: Uint8Array = new Uint8Array();
  async function take(length: () => number): Promise<Uint8Array> {
    if (chunk.length === 0) chunk = (await chunks.next()).value ?? process.exit();
    const part = chunk.subarray(0, length());
    chunk = chunk.subarray(part.length);
    return part;
  }
  async function line(): Promise<string> {
    const parts: Uint8Array[] = [];
    while (parts.at(-1)?.at(-1) !== 10)
      parts.push(await take(() => chunk.indexOf(10) + 1 || chunk.length));
    return Buffer.concat(parts).toString();
  }
  for (;;) {
    const arrays = (JSON.parse(await line()) as number[]).map((size) => new Uint8Array(size));
    const body = await line();
    for (const array of arrays)
      for (let filled = 0; filled < array.length; ) {
        const part = await take(() => array.length - filled);
        array.set(part, filled);
        filled += part.length;
      }
    yield JSON.parse(body, (_, value) => {
      if (typeof value !== "object" || !value) return value;
      if ("$floats" in value) return new Float64Array((arrays[value.$floats] as Uint8Array).buffer);
      if ("$bytes" in value) return arrays[value.$bytes];
      if ("$number" in value) return Number(value.$number);
      return "$unit" in value ? new WithUnit(value.value, value.$unit) : value;
    });
  }
}
