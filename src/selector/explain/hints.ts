import type { AttributeSelector } from 'css-what';
import { imageReference } from '../../dom/images/image.js';
import { describe } from '../../dom/markup.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { readableText } from '../../dom/text.js';
import { baseUrl, linkReference } from '../../dom/urls.js';
import { closest } from '../../dom/walk.js';
import { isLinkedData } from '../../parse/json/linked-data.js';
import { asciiLower, quote } from '../../support/strings.js';
import { similar } from '../../support/suggest.js';
import { ALL, pipeline } from '../match/pipeline.js';
import type { Operation, PseudoSyntax, Run, Step } from '../match/types.js';
import { EMBEDDED } from '../steps/embedded.js';
import { FILTERS } from '../steps/filters.js';
import { GROUPS } from '../steps/groups.js';
import { LINKS } from '../steps/links.js';
import { TEXT } from '../steps/text.js';
import { missingData, stateHint } from './page-data.js';
import { emptyShell } from './shell.js';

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
/** How many nodes are read for examples. */
const SAMPLE = 200;

/** Sentences on what is there instead. */
export function hintsFor(failure: Failure): string[] {
  const { base, run } = failure;
  // A selector that has got as far as a script, or into one, needs no pointing there.
  const isAtData = base.some((node) => node.is('script') || node.tree.host) || run.notes?.size;
  const placed = misplaced(failure);
  return [
    placed ?? instead(failure),
    isAtData ? null : stateHint(run.scope),
    isAtData || placed ? null : emptyShell(run.scope),
  ].filter((hint) => hint !== null);
}

/** The compound does match, but not where the selector looks. */
function misplaced({ compound, base, isFirst, run }: Failure): string | null {
  const [move, ...filters] = compound;
  if (!move || !('combinator' in move)) return null;
  const find = (from: readonly Node[], ...moves: Operation[]) =>
    pipeline([...moves, ...filters])(from, run, ALL);
  if (isFirst && move.combinator === ' ' && base.length === 1 && find(base).length > 0) {
    return 'The context itself matches, but a selector looks inside it. To start from the context, begin with `/`.';
  }
  // What a later step makes stands nowhere on the page.
  if (!filters.every((filter) => 'test' in filter)) return null;
  const below = { combinator: ' ' } as const;
  const [deeper] = move.combinator === '>' ? find(base, below) : [];
  if (deeper) {
    const section = closest(deeper, (node) => node.parent !== null && base.includes(node.parent));
    if (section?.is('tbody') && deeper.is('tr')) {
      return 'The parser puts rows inside a tbody, as browsers do: write `table > tbody > tr`, or `table tr`.';
    }
    return `${describe(deeper)} is a descendant, not a child: its parent is ${describe(deeper.parent as Node)}. Write a space for the \`>\`.`;
  }
  const [later] = move.combinator === '+' ? find(base, { combinator: '~' }) : [];
  if (later) return `${describe(later)} is a later sibling, not the next: write \`~\` for the \`+\`.`;
  const templates = pipeline([below])(base, run, ALL).flatMap((node) => node.templateContent ?? []);
  if (find(templates, below).length > 0) {
    return 'It is inside a template, which only `template:template-content` enters.';
  }
  const roots = [...new Set(base.map((node) => node.tree.root))];
  const [elsewhere] = find(roots, below);
  return elsewhere ? `There is such an element elsewhere: ${pathTo(elsewhere)}` : null;
}

/** What the candidates have in place of what the step asks for. */
function instead({ step: { syntax }, candidates, base }: Failure): string | null {
  if (candidates.length === 0) {
    return base.length > 0 ? `There is no element at all there, from ${describe(base[0] as Node)}.` : null;
  }
  if (
    syntax.type === 'attribute' &&
    candidates[0]?.kind === Kind.Json &&
    !candidates[0].has(syntax.name) &&
    syntax.name !== 'key'
  ) {
    return 'In JSON, write `a > b` for the member a.b, and `a > item:eq(0)` for a[0].';
  }
  if (syntax.type === 'attribute') return otherAttributes(syntax, candidates);
  if (syntax.type === 'pseudo') return missingData(syntax, candidates) ?? otherContent(syntax, candidates);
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
    const marked = (near.length > 0 ? near : words).map(
      (word) => mark + word.replace(/[^\w\xa1-\uffff-]/g, '\\$&'),
    );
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

function otherContent({ name, args, attribute }: PseudoSyntax, candidates: readonly Node[]): string | null {
  const sample = candidates.slice(0, SAMPLE);
  if (attribute !== null) {
    const values = sample.flatMap((node) => node.attribute(attribute) ?? []);
    return values.length === 0
      ? missingAttribute(attribute, candidates)
      : `The values there are: ${list(values.map((text) => quote(text)))}.`;
  }
  if (name in LINKS) {
    const isImage = name === 'image-url';
    const links = sample.flatMap((node) => (isImage ? imageReference(node) : linkReference(node)) ?? []);
    const advice = sample.some((node) => baseUrl(node))
      ? ''
      : ' The page has no URL to resolve relative ones against: pass the option url.';
    return links.length === 0
      ? `The nodes there have no ${isImage ? 'real image' : 'href or src'}.`
      : `The links there are: ${list(links.map((link) => quote(link)))}.${advice}`;
  }
  if (name === 'ldjson') {
    return candidates.some(isLinkedData) ? null : 'There is no script of type application/ld+json there.';
  }
  if (name in GROUPS) {
    const children = sample.flatMap((node) => node.children.slice(0, SAMPLE));
    return `It looks at children only. The children there are: ${list(children.map(describe)) || 'none'}.`;
  }
  if (!(name in FILTERS || name in TEXT || name in EMBEDDED)) {
    return `It was given ${list(sample.map(describe), 3)}.`;
  }
  const texts = sample.map((node) => readableText(node)).filter((text) => text !== '');
  const near = typeof args[0] === 'string' ? similar(args[0], texts) : [];
  const quotations = [...near, ...texts].map((text) => quote(text));
  return texts.length === 0
    ? 'The nodes there have no text.'
    : `The texts there are: ${list(quotations, 3)}.`;
}

function pathTo(node: Node): string {
  const outer = node.parentElement;
  return [outer?.parentElement, outer, node].flatMap((step) => (step ? describe(step) : [])).join(' > ');
}

function list(items: readonly string[], most = SHOWN): string {
  const unique = [...new Set(items)];
  return unique.slice(0, most).join(', ') + (unique.length > most ? ` and ${unique.length - most} more` : '');
}
