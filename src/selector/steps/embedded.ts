import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { rawText } from '../../dom/text.js';
import { remembered } from '../../dom/walk.js';
import { ParseError } from '../../errors.js';
import { readHtml } from '../../parse/html/read.js';
import { NoLiteralError, readJson, readJsonAfter, readLinkedData } from '../../parse/json/read.js';
import { readXml } from '../../parse/xml.js';
import { COMBINATORS } from '../combinators.js';
import { inDocumentOrder } from '../order.js';
import { ALL, pipeline } from '../pipeline.js';
import { making, type PseudoTable, pseudo } from '../pseudo.js';
import type { Stage, Transform } from '../types.js';

type Read = (text: string, host: Node) => Node | null;

/** The documents parsed from a node, by how. Ten fields of a schema that read one script then parse it once. */
const parsedFrom = remembered((_host: Node) => new Map<string, Node | null>());

function parseOnce(host: Node, how: string, text: string | null, read: Read): Node | null {
  if (text === null || text.trim() === '') return null;
  const documents = parsedFrom(host.original);
  const root = documents.get(how) ?? read(text, host.original);
  documents.set(how, root);
  return root;
}

/** Parses the raw text of a node, or one of its attributes. */
function parser(syntax: string, read: Read, attribute: string | null): (node: Node) => Node | null {
  const how = JSON.stringify([syntax, attribute]);
  return (node) => parseOnce(node, how, attribute === null ? rawText(node) : node.attribute(attribute), read);
}

function embedded(syntax: string, read: Read, attribute: string | null = null): Transform {
  return making(parser(syntax, read, attribute));
}

/** A token that no literal follows is an error only if that is so in every node. A broken literal always is. */
function afterToken(token: string, attribute: string | null = null): Transform {
  const parse = parser(`json after ${token}`, (text, host) => readJsonAfter(text, token, host), attribute);
  return {
    stage(nodes, run, limit) {
      const misses: NoLiteralError[] = [];
      const roots = making((node) => {
        try {
          return parse(node);
        } catch (error) {
          if (!(error instanceof NoLiteralError)) throw error;
          misses.push(error);
          return null;
        }
      }).stage(nodes, run, limit);
      if (misses[0] && roots.length === 0) throw misses[0];
      if (misses[0]) {
        run.notes?.add(`${misses.length} of the nodes with the token were skipped. ${misses[0].message}`);
      }
      return roots;
    },
  };
}

/**
 * A script's text is also its ancestors'. Of nested nodes that start at the same token, the innermost stays.
 */
function innermostHolders(token: string): Stage {
  const offsetOf = (node: Node) =>
    (node.tree.indexes.text.offsets[node.row] as number) + rawText(node).indexOf(token);
  const encloses = (outer: Node, inner: Node) =>
    outer.intact &&
    inner.intact &&
    outer.tree === inner.tree &&
    outer.row < inner.row &&
    inner.row < outer.tree.storage.end(outer.row);
  return (nodes) =>
    nodes
      .filter((node) => rawText(node).includes(token))
      .filter((node, index, holders) => {
        const next = holders[index + 1];
        return !(next && encloses(node, next) && offsetOf(node) === offsetOf(next));
      });
}

const readFragment: Read = (text, host) => readHtml(text, host, true);

export function isLinkedData(node: Node): boolean {
  return node.name === 'script' && /^\s*application\/ld\+json\s*(;|$)/i.test(node.attribute('type') ?? '');
}

const linkedDataBelow = COMBINATORS[' ']({ test: isLinkedData, key: { by: 'tag', value: 'script' } });
const linkedDataOf = remembered((script: Node) => readLinkedData(rawText(script), script));

const linkedData: Stage = (nodes, run) => {
  const scripts = inDocumentOrder([...nodes.filter(isLinkedData), ...linkedDataBelow(nodes, run, ALL)]);
  return scripts.flatMap((script, index) => {
    const root = linkedDataOf(script.original);
    if (!(root instanceof ParseError)) return root;
    run.notes?.add(`:ldjson skipped block ${index + 1} of ${scripts.length}. ${root.message}`);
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
