import { Kind } from '../../dom/storage.js';
import { ParseError } from '../../errors.js';
import { readHtml } from '../../parse/html/read.js';
import { isLinkedData, linkedDataOf } from '../../parse/json/linked-data.js';
import { readJson } from '../../parse/json/read.js';
import { readXml } from '../../parse/xml.js';
import { COMBINATORS } from '../match/combinators.js';
import { inDocumentOrder } from '../match/order.js';
import { ALL, pipeline } from '../match/pipeline.js';
import type { Stage, Transform } from '../match/types.js';
import { afterEveryToken, afterToken, innermostHolders } from './after-token.js';
import { parseOnce, parser, type Read } from './parse-once.js';
import { making, type PseudoTable, pseudo } from './pseudo.js';

function embedded(syntax: string, read: Read, attribute: string | null = null): Transform {
  return making(parser(syntax, read, attribute));
}

const readFragment: Read = (text, host) => readHtml(text, host, true);

const linkedDataBelow = COMBINATORS[' ']({ test: isLinkedData, key: { by: 'tag', value: 'script' } });

const linkedData: Stage = (nodes, run) => {
  const scripts = inDocumentOrder([...nodes.filter(isLinkedData), ...linkedDataBelow(nodes, run, ALL)]);
  return scripts.flatMap((script, index) => {
    const roots = linkedDataOf(script.original);
    if (!(roots instanceof ParseError)) return roots;
    run.notes?.add(`:ldjson skipped block ${index + 1} of ${scripts.length}. ${roots.message}`);
    return [];
  });
};

const htmlAttribute = pseudo(['attribute'], (name) => embedded('html', readFragment, name));

export const EMBEDDED: PseudoTable = {
  'reparse-json': pseudo([], () => embedded('json', readJson)),
  'json-attr': pseudo(['attribute'], (name) => embedded('json', readJson, name)),
  'json-token': pseudo(['token'], (token) => ({
    stage: pipeline([{ stage: innermostHolders(token) }, afterToken(token)]),
  })),
  'json-token-all': pseudo(['token'], afterEveryToken),
  'json-attr-token': pseudo(['attribute', 'token'], (name, token) => afterToken(token, name)),
  ldjson: pseudo([], () => ({ stage: linkedData })),
  'reparse-html': pseudo([], () => embedded('html', readFragment)),
  'reparse-xml': pseudo([], () => embedded('xml', readXml)),
  'reparse-html-attr': htmlAttribute,
  'reparse-attr-html': htmlAttribute,
  'reparse-comment': pseudo([], () =>
    making(({ childNodes }) =>
      childNodes.flatMap(
        (child) => (child.kind === Kind.Comment && parseOnce(child, 'html', child.data, readFragment)) || [],
      ),
    ),
  ),
};
