// What a class, an id or a key says about its element.

import { lazy } from '../../support/lazy.js';
import { COST } from '../costs.js';
import { gist } from '../equality.js';

const setOf = (words: string) => lazy(() => new Set(words.trim().split(/\s+/)));

/** Words for looks, layout and state. */
const STYLE = setOf(`
  absolute active align alt antialiased auto bg big black block blue bold border bottom break btn capitalize
  center centered clear clearfix col collapse color cols current cursor dark display even fade featured first
  fixed flex float fluid font full gap gray green grey grid grow has hidden highlight hover inline is italic
  items justify large last lazy leading left lg light loaded lowercase margin max mb md medium middle min ml
  mr mt muted mx my no normal nowrap odd opacity open overflow pad padding pb pl pr pt pull px py red relative
  right rounded selected semibold shadow show shrink sm small space sticky tight top tracking transition
  truncate underline uppercase visible white wide xl xs xxl decimal disc inside none outside unstyled
`);
/** How the classes of Tailwind, Bootstrap and their like begin, whatever follows. */
const UTILITY =
  /^(?:bg|border|col|fill|flex|font|gap|has|is|justify|leading|m(?:ax|in)-[hw]|object|ring|rounded|self|shadow|space|text|tracking|whitespace)-(?!name$|price$|title$)/;
/** Words that would fit any content. */
const VAGUE = setOf(`
  area bd body box cell column component container content data default detail details div el element elementor
  entry field group hd info inner item js label layout link list main mod module outer page panel post primary
  row secondary section single span text txt ui val value view widget wp wrap wrapper
`);
const TITLE = setOf('title name headline heading h1');

/** The words of `productTitle`, `product_title` or `Product title`. */
export function wordsOf(text: string): string[] {
  return (
    text
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  );
}

/** Makes a test of whether a text has a word in common with a field's name, whatever their endings are. */
export function resembling(name: string): (text: string) => boolean {
  const stems = wordsOf(name)
    .filter((word) => word.length > 2 && !/^(?:has|the|and|for)$/.test(word))
    .flatMap((word) =>
      TITLE().has(word) ? [...TITLE()] : word.replace(/(?<=.{3})(?:ies|e?s|e|y)$/, '').slice(0, 6),
    );
  if (stems.length === 0) return () => false;
  const pattern = new RegExp(stems.join('|'), 'i');
  return (text) => pattern.test(text);
}

/** Whether a part of a name looks like a hash or a serial number. */
function isNoise(part: string): boolean {
  if (/\d{3}|\d[a-z]+\d|[a-z]\d+[a-z]/i.test(part) || /^\d+[a-z]{3}/i.test(part)) return true;
  // Words in camel case are longer than the runs of one case in a hash, and have vowels.
  const isHashLength = part.length <= 6 && !part.endsWith('ID');
  const runs = part.match(isHashLength ? /[A-Z]?[a-z]+|[A-Z]/g : /[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? [];
  const isChoppy = runs.length > 2 && runs.filter((run) => run.length < 3).length * 2 > runs.length;
  return (isChoppy && /[a-z]/.test(part)) || (part.length > 4 && /^[^aeiouy\P{ASCII}]+$/iu.test(part));
}

function isGenerated(name: string): boolean {
  return (
    /^(?:css|sc|jsx|svelte|astro|emotion|ng|jss|ember|yui)[-_\d]|=/.test(name) ||
    name.split(/[-_]+/).some(isNoise)
  );
}

/** A name of CSS Modules, whose hash may look like a word. */
function isModule(name: string): boolean {
  return /^[A-Za-z-]+_[A-Za-z-]+__[\w-]{5}$/.test(name) && !/__[a-z]+$/.test(name);
}

/** What stays the same in names such as `Card_title__x7Kp2`, `group-2` and `ctl00_price`. */
export function stablePartOf(name: string): string | null {
  if (!isModule(name) && !isGenerated(name)) return /^(.{4,}?[-_])\d+(?:[-_]\d+)?$/.exec(name)?.[1] ?? null;
  const parts = [/^(.{4,}?(?:__|--|[-_](?=[^-_]*$)))[\w-]{3,10}$/, /\d([-_][A-Za-z_-]{4,})$/];
  return parts.map((part) => part.exec(name)?.[1]).find((part) => part && !isGenerated(part)) ?? null;
}

/** The cost of finding an element by this name. `data` has the gists of the examples' values. */
export function nameCost(name: string, data: ReadonlySet<string>): number {
  if (isGenerated(name) || isModule(name)) return COST.passingName;
  const words = wordsOf(name);
  // As in `brand-acme`, where another page has another brand.
  const holdsData = words.some((_, from) => {
    const end = gist(words.slice(from).join(''));
    return end.length > 2 && data.has(end);
  });
  if (holdsData) return COST.passingName;
  if (UTILITY.test(name)) return COST.styleName;
  const isStyle = (word: string) => STYLE().has(word) || word.length < 2 || /^\d|^\D{1,4}\d$/.test(word);
  const telling = words.filter((word) => !isStyle(word) && !VAGUE().has(word));
  if (telling.length === 0) return words.some(isStyle) ? COST.styleName : COST.vagueName;
  if (/[-_]\d+$/.test(name)) return COST.numberedName;
  // A single letter is a namespace, as in `p-name` or `c-price`.
  if (words.some((word) => word.length > 1 && isStyle(word)) || /\d$/.test(name)) return COST.vagueName;
  return telling.length < words.length ? COST.name + COST.level * 2 : COST.name;
}
