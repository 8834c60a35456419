import type { Node } from '../../../dom/node.js';
import type { Budget } from '../graph/budget.js';
import { UNKNOWN } from '../graph/builtins.js';
import type { Calls } from '../graph/script.js';
import { Code, memberOf, type Value } from '../graph/value.js';
import { isFault, type Piece, type StateFormat, valuesAfter } from './scripts.js';
import { readTurboStream } from './turbo-stream.js';

const CONTEXT = /\b__(?:remix|reactRouter)Context\s*=(?!=)/g;
const CHUNK = /\b__(?:remix|reactRouter)Context\.streamController\.enqueue(?=(?<call>\())/g;
/** Deferred data, before the streamed form: what was ready with the page, and what came later. */
const READY = /\bObject\.assign\(__remixContext\.state\.loaderData\[(?<route>"[^"\\]*")\],/g;
const LATE = /\b__remixContext\.r(?=(?<call>\())/g;

/** `p` makes a promise of a value, or of an error that it is given second. `n` makes one that is settled later. */
const promises: Calls = (name, [value, error]) => {
  if (name === '__remixContext.p') return error === undefined ? value : undefined;
  return name === '__remixContext.n' ? undefined : UNKNOWN;
};

/** The context of Remix and React Router, and the state that they stream. */
export const remix: StateFormat = (scripts, budget) => {
  const contexts = valuesAfter(scripts, CONTEXT, budget).filter(({ content }) => !(content instanceof Code));
  const context = contexts.map(({ content }) => content).find((content) => content instanceof Map);
  const loaderData = memberOf(memberOf(context, 'state'), 'loaderData');
  return [
    ...contexts,
    ...(loaderData ? addDeferred(loaderData, scripts, budget) : []),
    ...stream(scripts, budget),
  ];
};

/** Puts deferred values in their places, and gives those that are broken. */
function addDeferred(loaderData: Value, scripts: readonly Node[], budget: Budget): Piece[] {
  const put = (route: Value, key: Value, value: Value) => {
    const data = typeof route === 'string' && memberOf(loaderData, route);
    if (data instanceof Map && typeof key === 'string') data.set(key, value);
  };
  const ready = valuesAfter(scripts, READY, budget, promises);
  const late = valuesAfter(scripts, LATE, budget);
  for (const { match, content } of ready) {
    if (content instanceof Map)
      for (const [key, value] of content) put(match.groups?.route?.slice(1, -1), key, value);
  }
  for (const { content } of late) {
    // A fourth argument is an error, and the third is then a mere `!1`.
    if (Array.isArray(content) && content.length === 3) put(content[0], content[1], content[2]);
  }
  return [...ready, ...late].filter(({ content }) => isFault(content));
}

function stream(scripts: readonly Node[], budget: Budget): Piece[] {
  const chunks = valuesAfter(scripts, CHUNK, budget);
  const texts = chunks.map(({ content }) => (Array.isArray(content) ? content[0] : null));
  const gap = texts.findIndex((text) => typeof text !== 'string');
  const text = (gap < 0 ? texts : texts.slice(0, gap)).join('');
  const sources = chunks.map(({ script }) => script);
  return [...readTurboStream(text, sources), ...chunks.filter(({ content }) => isFault(content))];
}
