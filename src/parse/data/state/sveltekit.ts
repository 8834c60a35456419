import type { Node } from '../../../dom/node.js';
import { rawText } from '../../../dom/text.js';
import { ParseError } from '../../../errors.js';
import { readJson } from '../../json/read.js';
import type { Budget } from '../graph/budget.js';
import { UNKNOWN } from '../graph/builtins.js';
import type { Calls } from '../graph/script.js';
import { Code, Deferred, memberOf, type Value } from '../graph/value.js';
import { eachScript, isFault, jsonIn, type Piece, type StateFormat, valuesAfter } from './scripts.js';

/** The data of the routes, as a variable or in the call of `start`, and that of remote functions. */
const DATA =
  /\bconst\s+data\s*=(?=\s*[[(])|\bnode_ids\s*:\s*\[[\d\s,]*\]\s*,\s*data\s*:(?!\s*data\b)|\b__sveltekit_\w+\.data\s*=(?!=)/g;
/** A promise is settled with `(id, () => [data, error])`, or in older versions with `({id, data, error})`. */
const SETTLED = /\b__sveltekit_\w+\.resolve\((?:(?<id>\d+),\s*\(\w*\)\s*=>)?/g;

export const svelteKit: StateFormat = (scripts, budget) => [
  ...startData(scripts, budget),
  ...eachScript(
    scripts.filter(
      (script) => script.has('data-sveltekit-fetched') || script.attribute('sveltekit:data-type') === 'data',
    ),
    responseBody,
  ),
];

function startData(scripts: readonly Node[], budget: Budget): Piece[] {
  const starters = scripts.filter((script) => /\bnode_ids\s*:/.test(rawText(script)));
  if (starters.length === 0) return [];
  const fulfilled = new Map<Value, Value>();
  const calls: Calls = (name, [first, second]) => {
    if (/^__sveltekit_\w+\.defer$/.test(name)) return new Deferred(() => fulfilled.get(first));
    // A site's own type stays in the form that its `transport` hook gave it.
    return name === 'app.decode' ? second : UNKNOWN;
  };
  const settled = valuesAfter(scripts, SETTLED, budget, calls);
  for (const { match, content } of settled) {
    const id = match.groups?.id;
    if (isFault(content)) continue;
    fulfilled.set(id ? Number(id) : memberOf(content, 'id'), memberOf(content, id ? '0' : 'data'));
  }
  const data = valuesAfter(starters, DATA, budget, calls).map(({ scripts: sources, content }) => ({
    scripts: sources,
    content:
      content instanceof Code ? new ParseError('The data is given by code, and code is never run.') : content,
  }));
  return [...data, ...settled.filter(({ content }) => isFault(content))];
}

/** A body that is not JSON is a string. */
function responseBody(text: string, script: Node): Value | Node {
  const written = memberOf(jsonIn(text, script), 'body');
  if (typeof written !== 'string') return written;
  const body = script.has('data-b64') ? Buffer.from(written, 'base64').toString() : written;
  try {
    return readJson(body, script);
  } catch (error) {
    if (error instanceof ParseError) return written;
    throw error;
  }
}
