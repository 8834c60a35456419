import { html, type TreeAdapter } from 'parse5';
import { type Node, type Origin, pageOf, Tree } from '../../dom/node.js';
import { NO_PAGE } from '../../dom/page.js';
import { Kind } from '../../dom/storage.js';
import { Writer } from '../../dom/writer.js';
import { keepSpecimen } from '../../support/specimens.js';
import { Adapter, type DraftTypes } from './adapter.js';
import { Builder } from './builder.js';
import type { Draft } from './draft.js';
import { Scanner } from './scanner.js';

const specimen = () => parse('<a b>c', NO_PAGE, false);

/** Parses HTML as a browser with scripting off does. A fragment is read as a `template`'s content. */
export function readHtml(source: string, origin: Origin, fragment = false): Node {
  keepSpecimen(specimen);
  return parse(source, origin, fragment).tree.root;
}

function parse(source: string, origin: Origin, fragment: boolean) {
  const { limits } = pageOf(origin);
  const adapter = new Adapter(limits);
  const treeAdapter = adapter as Partial<TreeAdapter<DraftTypes>> as TreeAdapter<DraftTypes>;
  const options = { treeAdapter, scriptingEnabled: false };
  const builder = fragment ? (Builder.getFragmentParser(null, options) as Builder) : new Builder(options);
  const scanner = new Scanner(source, builder);
  scanner.run();

  const writer = new Writer(source, limits);
  write(fragment ? builder.getFragment() : builder.document, writer);
  // Templates come outermost first, so each has its row by the time that its content is written.
  const templates = new Map<number, number>();
  for (const [template, content] of adapter.templates) {
    if (template.row >= 0) templates.set(template.row, write(content, writer));
  }
  const formOwners = new Map<number, number>();
  for (const [control, form] of adapter.formOwners) {
    if (control.row >= 0 && form.row >= 0) formOwners.set(control.row, form.row);
  }
  const quirks = adapter.mode === html.DOCUMENT_MODE.QUIRKS;
  const tree = new Tree(writer.finish(source.includes('\r')), origin, { quirks, templates, formOwners });
  return { tree, scanner, writer };
}

/** Writes a draft and its descendants, and returns its row. */
function write(root: Draft, writer: Writer): number {
  let node: Draft | null = root;
  while (node) {
    if (node.kind >= Kind.Doctype && node.kind <= Kind.Text) {
      writer.leaf(
        node.kind,
        node.from < 0 ? writer.keep(node.text) : node.from,
        node.from + node.text.length,
      );
    } else {
      const firstAttribute = writer.nextAttribute;
      for (const { prefix, name, value, from = -1 } of node.attributes) {
        writer.attribute(
          writer.name(prefix ? `${prefix}:${name}` : name),
          from < 0 ? writer.keep(value) : from,
          from + value.length,
        );
      }
      node.row = writer.open(node.kind, writer.name(node.text), firstAttribute, writer.nextAttribute);
      if (node.first) {
        node = node.first;
        continue;
      }
      writer.close();
    }
    while (!node.next && node.parent) {
      node = node.parent;
      writer.close();
    }
    node = node.next;
  }
  return root.row;
}
