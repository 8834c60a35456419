/** Hands items from many producers to one consumer. A producer waits until its item is taken. */
export class Outbox<Item> {
  private readonly waiting: { item: Item; taken: () => void }[] = [];
  private wake = () => {};
  private holdsProducers = true;
  private isEnded = false;

  put(item: Item): Promise<void> {
    return new Promise((taken) => {
      this.waiting.push({ item, taken });
      this.wake();
      if (!this.holdsProducers) taken();
    });
  }

  /** From now on no producer waits. Their items are still delivered. */
  releaseProducers(): void {
    this.holdsProducers = false;
    for (const { taken } of this.waiting) taken();
  }

  /** No more will come. */
  end(): void {
    this.isEnded = true;
    this.wake();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item, void> {
    while (this.waiting.length > 0 || !this.isEnded) {
      const next = this.waiting.shift();
      next?.taken();
      if (next) yield next.item;
      else {
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      }
    }
  }
}
