import { canBeDisabled, inputType, isChecked, isDisabled, isSelected } from '../../dom/controls.js';
import { declaredLanguage, defaultLanguage } from '../../dom/language.js';
import type { Node } from '../../dom/node.js';
import { Kind } from '../../dom/storage.js';
import { isHidden } from '../../dom/visibility.js';
import { nearest, parentElement } from '../match/searches.js';
import { filter, type PseudoTable, pseudo } from './pseudo.js';

/** The input types to which `required` does not apply. */
const NEVER_REQUIRED = new Set(['hidden', 'range', 'color', 'submit', 'image', 'reset', 'button']);

function isRequired(node: Node): boolean {
  const type = inputType(node);
  const applies = type === null ? node.is('select') || node.is('textarea') : !NEVER_REQUIRED.has(type);
  return applies && node.has('required');
}

function isLink(node: Node): boolean {
  if (node.kind === Kind.Svg) return node.name === 'a' && (node.has('href') || node.has('xlink:href'));
  return (node.is('a') || node.is('area')) && node.has('href');
}

/** RFC 4647's extended filtering: `de-DE` takes in `de-Latn-DE`, and `*` stands for any subtag. */
function isInRange(language: string, range: string): boolean {
  const [primary, ...subtags] = language.toLowerCase().split('-');
  const [first, ...wanted] = range.toLowerCase().split('-');
  if (first === '*' ? !primary : first !== primary) return false;
  let at = 0;
  return wanted.every((subtag) => {
    if (subtag === '*') return true;
    while (subtags[at] !== subtag && (subtags[at]?.length ?? 0) > 1) at++;
    return subtags[at++] === subtag;
  });
}

const never = filter(() => false);

export const STATES: PseudoTable = {
  lang: pseudo(['string+'], (ranges) => {
    const findDeclaration = nearest(parentElement, (node) => declaredLanguage(node) !== null);
    return {
      test(node, run) {
        const declaring = findDeclaration(node, run);
        const language = declaring ? declaredLanguage(declaring) : defaultLanguage(node.tree);
        return ranges.some((range) => isInRange(language ?? '', range));
      },
      costly: true,
    };
  }),
  link: filter(isLink),
  'any-link': filter(isLink),
  checked: filter((node) => isChecked(node) || isSelected(node)),
  disabled: filter(isDisabled),
  enabled: filter((node) => canBeDisabled(node) && !isDisabled(node)),
  required: filter(isRequired),
  optional: ':input:not(:required)',
  hover: never,
  focus: never,
  'focus-within': never,
  'focus-visible': never,
  active: never,
  visited: never,

  visible: pseudo([], () => ({ test: (node) => !isHidden(node), costly: true })),
  hidden: pseudo([], () => ({ test: (node) => isHidden(node), costly: true })),
  header: 'h1, h2, h3, h4, h5, h6',
  input: 'input, select, textarea, button',
  selected: filter(isSelected),
  radio: 'input[type=radio]',
  checkbox: 'input[type=checkbox]',
  submit: 'input[type=submit], button:not([type=button], [type=reset])',
};
