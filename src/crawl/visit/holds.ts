/** Keeps two visits of one worker from requesting the same page at once. */
export class Holds {
  /** The keys that are being requested right now, and when each will have been dealt with. */
  private readonly underWay = new Map<string, Promise<void>>();

  /** Waits until no other visit is requesting the page, and returns what lets the next one in. */
  async take(key: string): Promise<() => void> {
    while (this.underWay.has(key)) await this.underWay.get(key);
    let release = () => {};
    const held = new Promise<void>((resolve) => {
      release = () => {
        if (this.underWay.get(key) === held) this.underWay.delete(key);
        resolve();
      };
    });
    this.underWay.set(key, held);
    return release;
  }
}
