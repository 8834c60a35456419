/** A stream of bytes that can be read in exact amounts, and given some back. */
export class Source implements AsyncIterable<Buffer> {
  private readonly chunks: AsyncIterator<Buffer> | Iterator<Buffer>;
  private readonly returned: Buffer[] = [];

  constructor(chunks: AsyncIterable<Buffer> | Iterable<Buffer>) {
    this.chunks = Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  }

  /** The next bytes, or `null` at the end. */
  async next(): Promise<Buffer | null> {
    return this.returned.pop() ?? (await this.chunks.next()).value ?? null;
  }

  giveBack(bytes: Buffer): void {
    if (bytes.length > 0) this.returned.push(bytes);
  }

  /** The next `count` bytes; fewer only at the end. */
  async take(count: number): Promise<Buffer> {
    const chunks: Buffer[] = [];
    for (let length = 0; length < count; ) {
      const chunk = await this.next();
      if (!chunk) break;
      chunks.push(chunk.subarray(0, count - length));
      this.giveBack(chunk.subarray(count - length));
      length += chunk.length;
    }
    return chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks);
  }

  async peek(count: number): Promise<Buffer> {
    const bytes = await this.take(count);
    this.giveBack(bytes);
    return bytes;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Buffer> {
    try {
      for (let chunk = await this.next(); chunk; chunk = await this.next()) yield chunk;
    } finally {
      await this.close();
    }
  }

  /** Lets go of what is behind the source, read or not. */
  async close(): Promise<void> {
    await this.chunks.return?.();
  }
}
