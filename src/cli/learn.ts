import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Client } from '../http/client.js';
import { withMetaparameters } from '../http/request/fragment.js';
import { learnSchema } from '../learn/learn.js';
import type { Example } from '../learn/types.js';
import type { LearnOptions } from '../page/finder.js';
import { type HtmlNode, handleOf } from '../page/html-node.js';
import { isRecord } from '../support/options.js';
import { type ClientFlags, withClient } from './client.js';
import { Exit, UsageError } from './failures.js';
import { meantBy } from './find.js';
import { isUrl, parseData, readData, withDocuments } from './input/files.js';
import { Output } from './output/output.js';

export interface LearnFlags extends ClientFlags, LearnOptions {
  output?: string;
  url?: URL;
  encoding?: string;
}

/** An example whose page is still to be read. `url` is the address of a page that is in a file. */
interface Given {
  readonly page: string;
  readonly url?: URL;
  readonly recordOf: (page: HtmlNode) => object;
}

/** Prints the schema that gives some example records: those in a file, or one whose fields are arguments. */
export async function learn(
  source: string,
  fields: readonly string[],
  flags: LearnFlags,
  signal: AbortSignal,
): Promise<Exit> {
  const isPiped = !process.stdin.isTTY && /^[^/=]+=/.test(source) && !existsSync(source);
  const [page, typed] = isPiped ? ['-', [source, ...fields]] : [source, fields];
  const given =
    typed.length > 0
      ? [{ page, url: flags.url, recordOf: typedRecord(typed) }]
      : await readExamples(source, flags, signal);

  return Output.use({ output: flags.output, format: 'lines' }, signal, (output) =>
    withClient(flags, signal, async (client) => {
      const examples: Example[] = [];
      for (const example of given) {
        const page = await load(example, client, flags, signal);
        examples.push({ page, record: example.recordOf(page) });
      }
      await output.print(JSON.stringify(learnSchema(examples, { from: flags.from }), null, 2));
      return Exit.Success;
    }),
  );
}

/** `name=text` is a string and `name:=json` any other value. A name that is repeated makes a list. */
function typedRecord(fields: readonly string[]): Given['recordOf'] {
  const typed = fields.map((field) => {
    const [, name, isJson, text = ''] = /^([^=]+?)(:?)=(.*)$/s.exec(field) ?? [];
    if (name === undefined) {
      throw new UsageError(`Write each field as name=value, as in title='Barn owl'. This is none: ${field}`);
    }
    return { name, text, json: isJson ? parseData(text, `${name}:=`) : null };
  });
  return (page) => {
    const values = new Map<string, unknown[]>();
    for (const { name, text, json } of typed) {
      values.set(name, [...(values.get(name) ?? []), json ? json.getJson() : meantBy(text, page)]);
    }
    return Object.fromEntries([...values].map(([name, list]) => [name, list.length > 1 ? list : list[0]]));
  };
}

async function readExamples(path: string, flags: LearnFlags, signal: AbortSignal): Promise<Given[]> {
  if (isUrl(path) || /\.x?html?$/i.test(path)) {
    throw new UsageError("Give the values to learn after the page, as in: title='Barn owl' price='1,299'");
  }
  const list = (await readData(path, signal, 'the examples')).getJson<unknown>();
  if (!Array.isArray(list) || list.length === 0) {
    throw new UsageError(`${path} must hold a list: [{ "page": URL or file, "record": { … } }]`);
  }
  return list.map((example: unknown, index) => {
    const { page, record, url, ...rest } = isRecord(example) ? example : ({} as Record<string, unknown>);
    const wrong = (problem: string) => new UsageError(`In ${path}, example ${index + 1} ${problem}.`);
    if (typeof page !== 'string') throw wrong('needs a "page", which is a URL or a file');
    if (!isRecord(record)) throw wrong('needs a "record", which is an object of values');
    const [stray] = Object.keys(rest);
    if (stray !== undefined) throw wrong(`has "${stray}", but may have only "page", "record" and "url"`);
    if (url !== undefined && !URL.canParse(String(url))) throw wrong('has a "url" that is not absolute');
    const address = url === undefined ? flags.url : new URL(String(url));
    return { page: located(page, path), url: address, recordOf: () => record };
  });
}

/** A file is looked for beside the examples, and then in the current folder. */
function located(page: string, examples: string): string {
  const beside = resolve(dirname(examples), page);
  return !isUrl(page) && existsSync(beside) ? beside : page;
}

async function load(
  { page, url }: Given,
  client: Client,
  { encoding }: LearnFlags,
  signal: AbortSignal,
): Promise<HtmlNode> {
  if (isUrl(page)) return client.getHtml(withMetaparameters(page, { 'response-encoding': encoding }));
  // A schema is applied to each line of JSON Lines, so it is learned from the first.
  return withDocuments(page, { url, encoding }, signal, async (documents) => {
    for await (const document of documents) {
      if ('error' in document) throw document.error;
      return handleOf(document.root);
    }
    throw new UsageError(`${page} holds only blank lines.`);
  });
}
