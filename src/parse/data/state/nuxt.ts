// The payload of Nuxt 3 and later: devalue's `stringify`, with Nuxt's own types.

import type { Node } from '../../../dom/node.js';
import { ParseError } from '../../../errors.js';
import { type BinaryType, isBinaryType, numbersIn } from '../graph/binary.js';
import { type Budget, VALUE_COST } from '../graph/budget.js';
import { isArrayLength } from '../graph/builtins.js';
import { bigIntOf, dateOf, memberOf, regexOf, type Value } from '../graph/value.js';
import { Alias, type Dialect, FlatList, inPairs } from './flat.js';
import { eachScript, jsonIn, type StateFormat } from './scripts.js';

const SPARSE = -7;

export const nuxt: StateFormat = (scripts, budget) =>
  eachScript(
    scripts.filter((script) => script.attribute('id') === '__NUXT_DATA__' || script.has('data-nuxt-data')),
    (text, script) => {
      const entries = jsonIn(text, script);
      if (!Array.isArray(entries)) throw new ParseError('The payload is not a list.');
      return new FlatList(entries, devalue(script, budget)).read(0);
    },
  );

function devalue(script: Node, budget: Budget): Dialect {
  return {
    constants: [undefined, undefined, Number.NaN, Infinity, -Infinity, -0],
    revive(entry, list) {
      if (entry instanceof Map) return list.object(entry);
      const [type, first, second] = entry;
      if (type === SPARSE && isArrayLength(first)) return list.sparseArray(first, inPairs(entry.slice(2)));
      if (typeof type !== 'string') return list.array(entry);
      if (isBinaryType(type)) return binary(type, entry, list, budget);
      // A site may have a reducer of its own for one of these, and then there is an index in place of the text.
      if (typeof first === 'number' && /^(?:Date|BigInt|RegExp)$/.test(type)) return new Alias(first);
      switch (type) {
        case 'Date':
          return dateOf(first);
        case 'BigInt':
          return bigIntOf(first);
        case 'RegExp':
          return regexOf(first, second);
        case 'Set':
          return list.array(entry.slice(1));
        case 'Map':
          return list.map(inPairs(entry.slice(1)));
        case 'null':
          return list.object(inPairs(entry.slice(1)));
        case 'EmptyRef':
        case 'EmptyShallowRef':
          return emptyRef(list.entries[Number(first)], script);
        // Pinia's mark for what it leaves out, and a type that Node.js cannot decode.
        case 'skipHydrate':
        case 'Float16Array':
          return undefined;
        default:
          // `Ref`, `Reactive` and a site's own types wrap another entry. `URL` and the like have their text.
          return typeof first === 'number' ? new Alias(first) : first;
      }
    },
  };
}

/** A ref whose value is falsy has it as text. */
function emptyRef(text: Value, script: Node): Value {
  if (text === '0n') return 0;
  return typeof text === 'string' && text !== '_' && text.length <= 'false'.length
    ? jsonIn(text, script)
    : undefined;
}

function binary(
  type: BinaryType,
  [, source, offset, length]: Value[],
  list: FlatList,
  budget: Budget,
): Value {
  const base64 = typeof source === 'number' ? memberOf(list.entries[source], '1') : source;
  if (typeof base64 !== 'string') throw new ParseError(`A ${type} has no bytes.`);
  budget.spend((base64.length * VALUE_COST) / 4);
  const bytes = Buffer.from(base64, 'base64').subarray(isArrayLength(offset) ? offset : 0);
  return numbersIn(type, bytes, isArrayLength(length) ? length : Infinity);
}
