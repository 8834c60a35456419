/** Hands items from many producers to one consumer. A producer waits until its item is taken. */
export class Outbox<Item> {
  private readonly waiting: { item: Item; taken: () => void }[] = [];
  private wake = () => {};
  private ending: { error?: unknown } | null = null;

  put(item: Item): Promise<void> {
    return new Promise((taken) => {
      if (this.ending) return taken();
      this.waiting.push({ item, taken });
      this.wake();
    });
  }

  /** No more will come. What is waiting is still delivered. */
  end(): void {
    this.ending ??= {};
    this.wake();
  }

  /** Ends at once with an error, and lets all producers go. */
  fail(error: unknown): void {
    this.ending ??= { error };
    for (const { taken } of this.waiting.splice(0)) taken();
    this.wake();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item, void> {
    for (;;) {
      const next = this.waiting.shift();
      if (next) {
        next.taken();
        yield next.item;
      } else if (this.ending) {
        if ('error' in this.ending) throw this.ending.error;
        return;
      } else {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      }
    }
  }
}
