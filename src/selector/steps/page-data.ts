import type { Node, Tree } from '../../dom/node.js';
import { LimitError, ParseError } from '../../errors.js';
import { pageState, type State } from '../../parse/data/page-state.js';
import { type Entry, structuredData } from '../../parse/data/structured-data.js';
import { isLinkedData, linkedDataOf } from '../../parse/json/linked-data.js';
import { COMBINATORS } from '../match/combinators.js';
import { inDocumentOrder } from '../match/order.js';
import { ALL } from '../match/pipeline.js';
import type { Filter, Run, Stage } from '../match/types.js';
import { type PseudoTable, pseudo } from './pseudo.js';

const SCRIPTS: Filter = { test: (node) => node.name === 'script', key: { by: 'tag', value: 'script' } };

function atOrBelow(nodes: readonly Node[], filter: Filter, run: Run): Node[] {
  const found = [
    ...nodes.filter((node) => filter.test(node, run)),
    ...COMBINATORS[' '](filter)(nodes, run, ALL),
  ];
  return inDocumentOrder(found).map(({ original }) => original);
}

/** The pieces of state at or below some nodes, the broken ones too. */
function statesIn(nodes: readonly Node[], run: Run): State[] {
  const lists = atOrBelow(nodes, SCRIPTS, run).flatMap((script) => [
    ...(pageState(script.tree).get(script) ?? []),
  ]);
  return [...new Set(lists)].flat();
}

const stateRoots: Stage = (nodes, run, limit) => {
  const roots: Node[] = [];
  for (const { format, write } of statesIn(nodes, run)) {
    if (roots.length >= limit) break;
    const result = write();
    if (result instanceof LimitError) throw result;
    if (result instanceof ParseError) {
      run.notes?.add(`:page-state skipped a piece (${format}). ${result.message}`);
    } else {
      roots.push(result.root);
      noteReach(result.reach, run);
    }
  }
  return roots;
};

function itemRoots(type: string | null): Stage {
  const entriesAt = ({ original }: Node) => structuredData(original.tree, type).byHost.get(original);
  const isHost: Filter = { test: (node) => entriesAt(node) !== undefined };
  return (nodes, run, limit) => {
    const hosts = new Set(atOrBelow(nodes, isHost, run));
    const byTree = new Map<Tree, Set<Entry>>();
    for (const host of hosts) {
      const entries = byTree.get(host.tree) ?? new Set();
      byTree.set(host.tree, entries);
      for (const entry of entriesAt(host) ?? []) {
        if (type !== null || !entry.owner || !hosts.has(entry.owner)) entries.add(entry);
      }
    }
    if (run.notes) noteBrokenBlocks(nodes, run);
    for (const tree of byTree.keys()) noteReach(structuredData(tree, type).reach, run);
    const ordered = [...byTree.values()].flatMap((entries) => [...entries].sort((a, b) => a.order - b.order));
    return ordered.slice(0, limit).map(({ root }) => root());
  };
}

function noteBrokenBlocks(nodes: readonly Node[], run: Run): void {
  for (const roots of atOrBelow(nodes, SCRIPTS, run).filter(isLinkedData).map(linkedDataOf)) {
    if (roots instanceof ParseError)
      run.notes?.add(`:structured-data skipped a JSON-LD block. ${roots.message}`);
  }
}

function noteReach(reach: number, run: Run): void {
  if (reach === Infinity) return;
  run.notes?.add(`The data has so many cycles that references are followed only ${reach} in a row.`);
}

/** The steps that read a page's state and its structured data. */
export const PAGE_DATA: PseudoTable = {
  'page-state': pseudo([], () => ({ stage: stateRoots, onContext: true })),
  'structured-data': pseudo(['token?'], (type) => ({ stage: itemRoots(type), onContext: true })),
};
