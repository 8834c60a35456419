import type { Redis } from 'ioredis';
import { ShamanError } from '../../errors.js';
import { hasCode } from '../../support/files.js';

/** How many seconds Redis may stay silent before it counts as lost. Reconnecting bridges a shorter break. */
const PATIENCE = 10;
const RECONNECT_DELAY = 250;

/** BullMQ and its Redis client, which are optional peer dependencies. */
export function loadPeers(): { bullmq: typeof import('bullmq'); Redis: typeof Redis } {
  try {
    return { bullmq: require('bullmq'), Redis: require('ioredis').Redis };
  } catch (cause) {
    if (!hasCode(cause, 'MODULE_NOT_FOUND')) throw cause;
    throw new ShamanError(
      'missing-package',
      'A crawl on Redis needs two more packages. Run: npm install bullmq ioredis',
      { cause },
    );
  }
}

/** A connection to Redis that fails with a clear error where a bare client would wait for ever. */
export class Connection {
  private lastError: Error | undefined;
  /** The client, and the copies that BullMQ makes of it, which BullMQ fails to end while Redis is away. */
  private readonly clients = new Set<Redis>();
  /** Once Redis has failed, nothing waits for it again. */
  private failure: ShamanError | undefined;
  private isClosed = false;

  private constructor(
    readonly redis: Redis,
    private readonly address: string,
  ) {
    const duplicate = redis.duplicate.bind(redis);
    const retryStrategy = () => (this.isClosed ? null : RECONNECT_DELAY);
    const adopt = (client: Redis) => {
      client.options.retryStrategy = retryStrategy;
      this.clients.add(client.once('end', () => this.clients.delete(client)));
      return client.on('error', (error) => {
        this.lastError = error;
      });
    };
    adopt(redis).duplicate = ((override) => adopt(duplicate(override))) as Redis['duplicate'];
  }

  static async open(url: string): Promise<Connection> {
    const { Redis } = loadPeers();
    // BullMQ requires that a command wait for a reconnection without a bound, so `within` sets the bound.
    const options = {
      lazyConnect: true,
      maxRetriesPerRequest: null,
      disconnectTimeout: 100,
    };
    const connection = new Connection(new Redis(url, options), new URL(url).host);
    try {
      // ioredis carries on in database 0 if it cannot select the one in the URL.
      await connection.within(
        connection.redis.connect().then(() => connection.lastError && Promise.reject(connection.lastError)),
      );
      return connection;
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  /** Waits for something that needs Redis. */
  async within<Result>(work: Promise<Result>): Promise<Result> {
    let timer: NodeJS.Timeout | undefined;
    const silence = new Promise<never>((_, reject) => {
      // Counting ticks, a process that was itself busy for a long while does not blame Redis.
      let seconds = 0;
      if (this.failure) reject(this.failure);
      timer = setInterval(
        () => ++seconds >= PATIENCE && reject(new Error(`no answer in ${PATIENCE} seconds`)),
        1000,
      );
    });
    try {
      return await Promise.race([work, silence]);
    } catch (error) {
      if (error instanceof ShamanError) throw error;
      // ioredis's own errors carry the command that failed, which may be the one with the password.
      const { message } = (this.redis.status !== 'ready' && this.lastError) || (error as Error);
      this.failure ??= new ShamanError(
        'redis',
        `Redis at ${this.address} cannot be used (${message}). Check the URL, and that it is running and has memory left.`,
      );
      throw this.failure;
    } finally {
      clearInterval(timer);
    }
  }

  close(): void {
    this.isClosed = true;
    for (const client of this.clients) client.disconnect();
  }
}
