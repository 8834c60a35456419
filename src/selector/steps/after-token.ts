import type { Node } from '../../dom/node.js';
import { rawText } from '../../dom/text.js';
import { remembered } from '../../dom/walk.js';
import { type Readings, readJsonAfterEach } from '../../parse/json/each-token.js';
import { NoLiteralError, readJsonAfter } from '../../parse/json/read.js';
import { COUNTED_PLACES, findToken, type Passage, type Place, passagesOf } from '../../parse/json/tokens.js';
import { quote } from '../../support/strings.js';
import type { Stage, Transform } from '../match/types.js';
import { parser, type Read, sourceOf } from './parse-once.js';
import { making } from './pseudo.js';

function readerAfter(token: string, place: Place, attribute: string | null): Read {
  return (text, host) => {
    const isHandler = attribute !== null && /^on/i.test(attribute);
    const passages: Passage[] =
      attribute === null ? passagesOf(host) : [{ from: 0, text, syntax: isHandler ? 'script' : 'prose' }];
    return readJsonAfter(text, token, findToken(text, token, passages, place), host);
  };
}

/** A token that no literal follows is an error only if that is so in every node. A broken literal always is. */
function afterTokenIn(place: Place, token: string, attribute: string | null): Stage {
  const parse = parser(`json in ${place} after ${token}`, readerAfter(token, place, attribute), attribute);
  return (nodes, run, limit) => {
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
  };
}

/** What follows each occurrence of a token in a node, by place and token. */
const readingsOf = remembered((_host: Node) => new Map<string, Readings>());

function afterEveryTokenIn(place: Place, token: string): Stage {
  const read = (host: Node): Readings => {
    const [known, how] = [readingsOf(host), `${place} ${token}`];
    if (!known.has(how)) known.set(how, readJsonAfterEach(host, token, place));
    return known.get(how) as Readings;
  };
  return (nodes, run) => {
    const readings = outermost(nodes).map(({ original }) => read(original));
    const roots = readings.flatMap(({ roots }) => roots);
    const miss = readings.find(({ firstMiss }) => firstMiss)?.firstMiss;
    if (miss && roots.length === 0) throw miss;
    if (miss) {
      const count = readings.reduce((sum, { misses }) => sum + misses, 0);
      run.notes?.add(`${count} of the occurrences of the token were skipped. ${miss.message}`);
    }
    return roots;
  };
}

/** Reads the first value after a token in each node. */
export function afterToken(token: string, attribute: string | null = null): Transform {
  return fromBestPlace((place) => afterTokenIn(place, token, attribute), token, attribute);
}

/** Reads the value after every occurrence of a token. */
export function afterEveryToken(token: string): Transform {
  return fromBestPlace((place) => afterEveryTokenIn(place, token), token, null);
}

/** Reads from the best kind of place in which any of the nodes has the token. */
function fromBestPlace(stageIn: (place: Place) => Stage, token: string, attribute: string | null): Transform {
  const stages = COUNTED_PLACES.map(stageIn);
  return {
    stage(nodes, run, limit) {
      for (const stage of stages) {
        const roots = stage(nodes, run, limit);
        if (roots.length > 0) return roots;
      }
      if (run.notes && nodes.some((node) => sourceOf(node, attribute)?.includes(token))) {
        run.notes.add(`The token ${quote(token)} stands only in comments or regular expressions.`);
      }
      return [];
    },
  };
}

/** A script's text is also its ancestors'. Of nested nodes that start at one token, the innermost stays. */
export function innermostHolders(token: string): Stage {
  const offsetOf = (node: Node) =>
    (node.tree.indexes.text.offsets[node.row] as number) + rawText(node).indexOf(token);
  return (nodes) =>
    nodes
      .filter((node) => rawText(node).includes(token))
      .filter((node, index, holders) => {
        const next = holders[index + 1];
        return !(next && encloses(node, next) && offsetOf(node) === offsetOf(next));
      });
}

/** The nodes that are not inside an earlier one, so that no text is read twice. */
function outermost(nodes: readonly Node[]): Node[] {
  const kept: Node[] = [];
  for (const node of nodes) {
    const last = kept.at(-1);
    if (!last || !encloses(last, node)) kept.push(node);
  }
  return kept;
}

function encloses(outer: Node, inner: Node): boolean {
  return (
    outer.intact &&
    inner.intact &&
    outer.tree === inner.tree &&
    outer.row < inner.row &&
    inner.row < outer.tree.storage.end(outer.row)
  );
}
