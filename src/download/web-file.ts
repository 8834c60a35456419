import { Readable } from 'node:stream';
import { Call } from '../http/call.js';
import { CLIENT_RULE, type Client, sessionOf } from '../http/client.js';
import { headerOf, parseContentType } from '../http/network/head.js';
import { isPartial, partOnly } from '../http/network/ranges.js';
import { checkRequestOptions, REQUEST_RULES, type RequestOptions } from '../http/request/options.js';
import { planCall } from '../http/request/plan.js';
import { sharedSession } from '../http/session.js';
import { checkOptions, is } from '../support/options.js';
import type { DownloadResult } from './conflicts.js';
import { DOWNLOAD_RULES, type DownloadOptions, download } from './download.js';
import { suggestedName } from './names.js';
import { startTransfer, type Transfer } from './transfer.js';
import { sizeOf } from './version.js';

/** Options of `WebFile.fromUrl`. The timeout bounds silence, not the whole transfer. */
export interface WebFileOptions extends RequestOptions {
  /** The client whose cookies, defaults and politeness apply. */
  client?: Client;
}

/** What the server says about a file. */
export interface WebFileInfo {
  /** The name that `download` would save it under. */
  readonly name: string;
  /** In bytes; `null` if the server does not say. */
  readonly size: number | null;
  /** The content type, without parameters; `null` if there is none. */
  readonly type: string | null;
  /** When it was last modified; `null` if the server does not say. */
  readonly date: Date | null;
}

/** A file on the web, of any size. Nothing is fetched until one of its methods is called. */
export class WebFile {
  readonly #url: string;
  readonly #options: WebFileOptions;

  private constructor(url: string, options: WebFileOptions) {
    this.#url = url;
    this.#options = options;
  }

  /** The file at a URL, whose metaparameters apply, a form press included. */
  static fromUrl(url: string | URL, options: WebFileOptions = {}): WebFile {
    checkRequestOptions('WebFile.fromUrl', options, { ...REQUEST_RULES, client: CLIENT_RULE });
    if (!is.url[1](url)) throw new TypeError('The URL must be a string or a URL.');
    return new WebFile(String(url), { ...options });
  }

  /** Saves the file in a folder, which is made if need be. An interrupted download resumes. */
  async download(dir: string, options: DownloadOptions = {}): Promise<DownloadResult> {
    if (typeof dir !== 'string' || dir === '') throw new TypeError("download needs a folder, such as '.'.");
    checkOptions('download', options, DOWNLOAD_RULES);
    const call = await this.#call(options.signal);
    try {
      const result = await download(call, dir, options);
      await call.exchange.save();
      return result;
    } finally {
      call.exchange.deadline.dispose();
    }
  }

  /** The file's bytes as a stream. Read it to its end, or destroy it. */
  async open(): Promise<Readable> {
    const transfer = await this.#start();
    if (isPartial(transfer) && !transfer.sent.range) {
      transfer.cancel();
      throw partOnly(transfer.shownUrl);
    }
    const stream = Readable.from(transfer.chunks, { objectMode: false });
    const destroy = stream._destroy.bind(stream);
    // The generator behind the stream cannot end while it waits for a chunk, so the transfer is ended first.
    stream._destroy = (error, done) => {
      transfer.cancel();
      destroy(error, done);
    };
    return stream;
  }

  /** The file's name, size, type and date. Many servers refuse HEAD, so it starts a GET and breaks it off. */
  async info(): Promise<WebFileInfo> {
    const transfer = await this.#start();
    transfer.cancel();
    const date = new Date(headerOf(transfer, 'last-modified') ?? Number.NaN);
    return {
      name: suggestedName(transfer, transfer.request.url),
      size: sizeOf(transfer),
      type: parseContentType(headerOf(transfer, 'content-type')).type || null,
      date: Number.isNaN(date.getTime()) ? null : date,
    };
  }

  async #call(signal?: AbortSignal): Promise<Call> {
    const { client } = this.#options;
    const session = client ? sessionOf(client) : sharedSession();
    const plan = await planCall(this.#url, this.#options, session.options);
    return new Call(session, signal ? { ...plan, signals: [...plan.signals, signal] } : plan);
  }

  /** A transfer whose `cancel` also ends the call. */
  async #start(): Promise<Transfer> {
    const call = await this.#call();
    try {
      const transfer = await startTransfer(call, await call.mainRequest());
      await call.exchange.save().catch((error) => {
        transfer.cancel();
        throw error;
      });
      const cancel = () => {
        transfer.cancel();
        call.exchange.deadline.dispose();
      };
      return { ...transfer, cancel };
    } catch (error) {
      call.exchange.deadline.dispose();
      throw error;
    }
  }
}
