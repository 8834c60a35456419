import { ParseError } from '../../../errors.js';
import { Malformed } from '../../json/cursor.js';
import { jsonValue } from '../graph/literals.js';
import { Code, isContainer, Pairs, type Value } from '../graph/value.js';
import { type Finding, isFault, orFault, type StateFormat, valuesAfter } from './scripts.js';

const OWNER = /(?<![\w$.])(?:(?:window|self|globalThis)(?:\.|\[["'](?=[\w$]+["']\])))?/;
const TARGET = /(?<name>__[\w$]+)(?:["']\])?(?<path>(?:\.[\w$]+|\[["'][^"'\\]{0,200}["']\]){0,8})/;
/** The value may be given to other names on its way, as in `__a = b = {}`. */
const EQUALS = /\s*(?:\|\||\?\?)?=(?![=>])(?:\s*[\w$.]{1,100}\s*=(?![=>])){0,4}/;
/** An assignment to a global whose name begins with two underscores, or to a member of one. */
const ASSIGNMENT = new RegExp(OWNER.source + TARGET.source + EQUALS.source, 'g');
const KEY = /\.([\w$]+)|\[.(.*?)["']\]/g;

/** Globals that have a format of their own, or hold only machinery. */
const NOT_STATE = /^__(?:remix|reactRouter|sveltekit_|webpack|next_|proto__$|FLIGHT_DATA$)/;
/** The start of what can only have been meant as data. */
const DATA = /\s*(?:[[{]|JSON\.parse\b|Object\.assign\b|\(\s*(?:function\b|\(|[\w$]+\s*=>))/y;

/** The state of Apollo, Redux and the like, and that of Nuxt 2, which is a function called on the spot. */
export const assignments: StateFormat = (scripts, budget) =>
  valuesAfter(scripts, ASSIGNMENT, budget).flatMap((finding) => {
    const content = orFault(() => stateIn(finding));
    return content === undefined ? [] : { scripts: finding.scripts, content };
  });

/** Flags, functions and empty defaults are no state, and give `undefined`. */
function stateIn({ content, match, script }: Finding): Value {
  const { name = '', path = '' } = match.groups ?? {};
  if (NOT_STATE.test(name)) return undefined;
  DATA.lastIndex = match.index + match[0].length;
  if ((content instanceof ParseError || content instanceof Code) && !DATA.test(match.input)) return undefined;
  if (isFault(content)) throw content;
  if (content instanceof Code) throw new ParseError(`${name} is given by code, and code is never run.`);

  const keys = [...path.matchAll(KEY)].map(([, plain, quoted = '']) => plain ?? quoted);
  if (keys.length > 0) return keys.reduceRight((inner: Value, key) => new Map([[key, inner]]), content);
  const value = typeof content === 'string' ? jsonValue(content, script.tree.page.limits) : content;
  if (value instanceof Malformed) return undefined;
  return value instanceof Pairs || (isContainer(value) && !value.keys().next().done) ? value : undefined;
}
