import type { AttributeSelector } from 'css-what';
import { describe } from '../dom/markup.js';
import type { Node } from '../dom/node.js';
import { Kind } from '../dom/storage.js';
import { rawText, readableText } from '../dom/text.js';
import { baseUrl, linkReference } from '../dom/urls.js';
import { closest, elementsNamed } from '../dom/walk.js';
import { asciiLower, quote } from '../support/strings.js';
import { similar } from '../support/suggest.js';
import { ALL, pipeline } from './pipeline.js';
import { isLinkedData } from './steps/embedded.js';
import type { Operation, Run, Step } from './types.js';

/** The first step of a branch that left nothing. */
export interface Failure {
  readonly step: Step;
  /** The step, after the combinator and the filters that it is fused with. */
  readonly compound: readonly Operation[];
  /** The list that the compound started from. */
  readonly base: readonly Node[];
  /** The nodes that the step itself was given. */
  readonly candidates: readonly Node[];
  /** Whether the compound is the branch's first. */
  readonly isFirst: boolean;
  readonly run: Run;
}

const SHOWN = 5;
/** A page with less readable text than this may be a shell. */
const SHELL_TEXT = 200;

/** Sentences on what is there instead. */
export function hintsFor(failure: Failure): string[] {
  const placed = misplaced(failure);
  return [placed ?? instead(failure), placed ? null : emptyShell(failure.run.scope)].filter(
    (hint) => hint !== null,
  );
}

/** The compound does match, but not where the selector looks. */
function misplaced({ compound, base, isFirst, run }: Failure): string | null {
  const [move, ...filters] = compound;
  if (!move || !('combinator' in move)) return null;
  const find = (from: readonly Node[], ...moves: Operation[]) =>
    pipeline([...moves, ...filters])(from, run, ALL);
  const below = { combinator: ' ' } as const;
  const [deeper] = move.combinator === '>' ? find(base, below) : [];
  if (deeper) {
    const section = closest(deeper, (node) => node.parent !== null && base.includes(node.parent));
    if (section?.is('tbody'))
      return 'The parser puts rows inside a tbody, as browsers do: write `table > tbody > tr`, or `table tr`.';
    return `${describe(deeper)} is a descendant, not a child: its parent is ${describe(deeper.parent as Node)}. Write a space for the \`>\`.`;
  }
  const [later] = move.combinator === '+' ? find(base, { combinator: '~' }) : [];
  if (later) return `${describe(later)} is a later sibling, not the next: write \`~\` for the \`+\`.`;
  if (isFirst && move.combinator === ' ' && base.length === 1 && find(base).length > 0) {
    return 'The context itself matches, but a selector looks inside it. To start from the context, begin with `/`.';
  }
  const templates = pipeline([below])(base, run, ALL).flatMap((node) => node.templateContent ?? []);
  if (find(templates, below).length > 0)
    return 'It is inside a template, which only `template:template-content` enters.';
  const roots = [...new Set(base.map((node) => node.tree.root))];
  const [elsewhere] = filters.every((filter) => 'test' in filter) ? find(roots, below) : [];
  return elsewhere ? `There is such an element elsewhere: ${pathTo(elsewhere)}` : null;
}

/** What the candidates have in place of what the step asks for. */
function instead({ step: { syntax }, candidates, base }: Failure): string | null {
  if (candidates.length === 0)
    return base.length > 0 ? `There is no element at all there, from ${describe(base[0] as Node)}.` : null;
  if (syntax.type === 'attribute') return otherAttributes(syntax, candidates);
  if (syntax.type === 'pseudo') return otherContent(syntax.name, syntax.args, candidates);
  if (!('name' in syntax)) return null;
  const isJson = candidates[0]?.kind === Kind.Json;
  const names = candidates.map((node) => node.name);
  const wanted = syntax.name.toLowerCase();
  const near = [...names.filter((name) => name.endsWith(`:${wanted}`)), ...similar(wanted, names)];
  const spell = (name: string) => name.replace(':', '|');
  if (near.length > 0) return `Similar ${isJson ? 'keys' : 'elements'} there: ${list(near.map(spell))}.`;
  return `The ${isJson ? 'keys' : 'elements'} there are: ${list(names.map(spell), 12)}.`;
}

function otherAttributes(
  { name, value, ignoreCase }: AttributeSelector,
  candidates: readonly Node[],
): string | null {
  const values = candidates.flatMap((node) => node.attribute(asciiLower(name)) ?? []);
  if (ignoreCase === 'quirks') {
    const [mark, plural] = name === 'id' ? ['#', 'ids'] : ['.', 'classes'];
    const words = values.flatMap((text) => text.match(/\S+/g) ?? []);
    const near = similar(value, words);
    const marked = (near.length > 0 ? near : words).map((word) => mark + word);
    if (words.length === 0) return `The elements there have no ${plural}.`;
    return near.length > 0
      ? `Similar ${plural} there: ${list(marked)}.`
      : `The ${plural} there are: ${list(marked, 8)}.`;
  }
  if (values.length === 0) return missingAttribute(name, candidates);
  return `The values of ${name} there are: ${list([...similar(value, values), ...values].map((text) => quote(text)))}.`;
}

/** A sentence on the attributes that some nodes have in place of `name`. */
export function missingAttribute(name: string, nodes: readonly Node[]): string {
  const names = nodes.flatMap((node) => node.attributes.map(([other]) => other));
  const near = similar(name, names);
  if (near.length > 0) return `Similar attributes there: ${list(near)}.`;
  return names.length > 0 ? `The attributes there are: ${list(names, 8)}.` : 'There are no attributes there.';
}

function otherContent(name: string, args: readonly unknown[], candidates: readonly Node[]): string | null {
  const sample = candidates.slice(0, 200);
  const attribute = /attr/.test(name) ? asciiLower(String(args[0])) : null;
  if (attribute !== null) {
    const values = sample.flatMap((node) => node.attribute(attribute) ?? []);
    return values.length === 0
      ? missingAttribute(attribute, candidates)
      : `The values there are: ${list(values.map((text) => quote(text)))}.`;
  }
  if (/link-|make-absolute/.test(name)) {
    const links = sample.flatMap((node) => linkReference(node) ?? []);
    const advice = sample.some((node) => baseUrl(node.tree))
      ? ''
      : ' The page has no URL to resolve relative ones against: pass the option url.';
    return links.length === 0
      ? 'The nodes there have no href or src.'
      : `The links there are: ${list(links.map((link) => quote(link)))}.${advice}`;
  }
  if (name === 'ldjson')
    return candidates.some(isLinkedData) ? null : 'There is no script of type application/ld+json there.';
  if (!/text|contains|matches|capture|token/.test(name))
    return `It was given ${list(sample.map(describe), 3)}.`;
  const texts = sample.map((node) => readableText(node)).filter((text) => text !== '');
  const near = typeof args[0] === 'string' ? similar(args[0], texts) : [];
  return texts.length === 0
    ? 'The nodes there have no text.'
    : `The texts there are: ${list(
        [...near, ...texts].map((text) => quote(text)),
        3,
      )}.`;
}

/** A page that a script fills in the browser has next to no text, but often has its data in that script. */
function emptyShell(context: Node): string | null {
  if (context.kind !== Kind.Document) return null;
  const scripts = elementsNamed(context.tree, 'script');
  if (scripts.length === 0 || readableText(context).length >= SHELL_TEXT) return null;
  const holder = scripts.reduce((a, b) => (rawText(b).length > rawText(a).length ? b : a));
  const way =
    rawText(holder).length > readableText(context, (element) => element.is('head')).length
      ? wayInto(holder)
      : null;
  if (way)
    return `The page has little text, and may be an empty shell with its data in a script: try \`${way}\`.`;
  const isBare = readableText(context, (element) => element.is('head')).length < SHELL_TEXT / 10;
  return isBare
    ? 'The page has next to no text: it may be an empty shell that scripts fill in a browser.'
    : null;
}

/** A selector for the data in a script, if it has any. */
function wayInto(script: Node): string | null {
  const text = rawText(script);
  if (isLinkedData(script)) return 'script:ldjson';
  const id = script.attribute('id');
  if (/^\s*[[{]/.test(text)) {
    const position = `:eq(${elementsNamed(script.tree, 'script').indexOf(script)})`;
    return `script${id && /^[\w-]+$/.test(id) ? `#${id}` : position}:reparse-json`;
  }
  const token = /(?<![\w$.])[\w$.]{1,80}\s?=(?=\s?(?:[[{]|JSON\.parse))/.exec(text)?.[0];
  return token ? `script:json-token('${token}')` : null;
}

function pathTo(node: Node): string {
  const outer = node.parentElement;
  return [outer?.parentElement, outer, node].flatMap((step) => (step ? describe(step) : [])).join(' > ');
}

function list(items: readonly string[], most = SHOWN): string {
  const unique = [...new Set(items)];
  return unique.slice(0, most).join(', ') + (unique.length > most ? ` and ${unique.length - most} more` : '');
}
