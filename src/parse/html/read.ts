import { Parser, type TreeAdapter } from 'parse5';
import { type Node, type Origin, pageOf, Tree } from '../../dom/node.js';
import { NO_PAGE } from '../../dom/page.js';
import { Kind } from '../../dom/storage.js';
import { keepSpecimen } from '../../support/specimens.js';
import type { Encoded } from '../charset.js';
import { Adapter, type Rows } from './adapter.js';
import { Builder } from './builder.js';
import { Draft } from './draft.js';
import { Order } from './order.js';
import { Scanner } from './scanner.js';
import { openSource } from './source.js';

const specimen = () => parse('<a b>c', NO_PAGE, true);

/** Parses HTML as a browser with scripting off does. A fragment is read as a `template`'s content. */
export function readHtml(markup: string | Encoded, origin: Origin, fragment = false): Node {
  keepSpecimen(specimen);
  return parse(markup, origin, fragment).tree.root;
}

function parse(markup: string | Encoded, origin: Origin, fragment: boolean) {
  const { limits } = pageOf(origin);
  const [source, codes] = openSource(markup);
  const draft = new Draft(source, limits);
  const root = draft.open(fragment ? Kind.Fragment : Kind.Document);
  const order = new Order(draft);
  const adapter = new Adapter(draft, order, limits);
  const treeAdapter = adapter as Partial<TreeAdapter<Rows>> as TreeAdapter<Rows>;
  const options = { treeAdapter, scriptingEnabled: false };
  const parser = fragment ? Parser.getFragmentParser(null, options) : new Parser(options);
  const scanner = new Scanner(codes, draft, new Builder(parser, adapter, draft, order));
  scanner.run();
  if (fragment) parser._adoptNodes(adapter.getFirstChild(parser.document) as number, root);
  const facts = adapter.finish();
  return { tree: new Tree(draft.finish(), origin, facts), scanner };
}
