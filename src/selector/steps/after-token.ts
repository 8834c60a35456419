import type { Node } from '../../dom/node.js';
import { rawText } from '../../dom/text.js';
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

/** Reads from the best kind of place in which any of the nodes has the token. */
export function afterToken(token: string, attribute: string | null = null): Transform {
  const stages = COUNTED_PLACES.map((place) => afterTokenIn(place, token, attribute));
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

/**
 * A script's text is also its ancestors'. Of nested nodes that start at the same token, the innermost stays.
 */
export function innermostHolders(token: string): Stage {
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
