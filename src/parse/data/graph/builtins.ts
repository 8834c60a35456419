// The calls that serialisers write for values which have no literal, and the value that each stands for.

import { isBinaryType } from './binary.js';
import {
  bigIntOf,
  Code,
  dateOf,
  isContainer,
  type Members,
  Pairs,
  regexOf,
  setMember,
  type Value,
} from './value.js';

/** Says that a call is not understood. */
export const UNKNOWN = Symbol();

export type Outcome = Value | typeof UNKNOWN;

const MAX_ARRAY_LENGTH = 2 ** 32 - 1;

export function isArrayLength(value: Value): value is number {
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= MAX_ARRAY_LENGTH;
}

/** Empty places take no memory, however many there are. */
export function emptyArray(length: number): Value[] {
  const array: Value[] = [];
  array[MAX_ARRAY_LENGTH - 1] = undefined;
  array.length = length;
  return array;
}

/** The value of a global function's call, with or without `new`. `charge` is told of what is copied. */
export function callBuiltin(name: string, args: Value[], charge: (values: number) => void): Outcome {
  if (args.some((arg) => arg instanceof Code)) return UNKNOWN;
  const [first, second] = args;
  const copy = (list: Value) => {
    if (!Array.isArray(list)) return list === undefined ? [] : UNKNOWN;
    charge(list.length);
    return [...list];
  };
  if (name === 'Set' || (isBinaryType(name) && args.length === 1)) return copy(first);
  if (/^(?:URL|URLSearchParams|Symbol\.for|Temporal\.\w+\.from)$/.test(name)) {
    return typeof first === 'string' && args.length === 1 ? first : UNKNOWN;
  }
  switch (name) {
    case 'Object':
    case 'Object.freeze':
    case 'Promise.resolve':
      return first;
    case 'Object.create':
      return first === null ? described(second ?? new Map(), charge) : UNKNOWN;
    case 'Object.assign':
      if (!isContainer(first) || !(second instanceof Map) || args.length > 2) return UNKNOWN;
      charge(second.size);
      for (const [key, value] of second) if (!assign(first, key, value)) return UNKNOWN;
      return first;
    case 'Array':
      return args.length === 1 && isArrayLength(first) ? emptyArray(first) : args;
    case 'Map': {
      const pairs = copy(first);
      return pairs !== UNKNOWN && pairs.every(Array.isArray) ? new Pairs(pairs) : UNKNOWN;
    }
    case 'Date':
      return args.length === 1 && first !== null ? dateOf(first) : UNKNOWN;
    case 'RegExp':
      return regexOf(first, second);
    case 'BigInt':
      return typeof first === 'string' ? (bigIntOf(first) ?? UNKNOWN) : first;
    case 'decodeURIComponent':
    case 'atob':
      if (typeof first !== 'string') return UNKNOWN;
      charge(first.length / 8);
      return decoded(name === 'atob' ? atob : decodeURIComponent, first);
    default:
      return UNKNOWN;
  }
}

/** The calls that fill a `Map` or a `Set`. */
export function callMethod(owner: Value, name: string, args: Value[]): Outcome {
  if (owner instanceof Pairs && name === 'set') owner.list.push([args[0], args[1]]);
  else if (Array.isArray(owner) && name === 'add') owner.push(args[0]);
  else return UNKNOWN;
  return owner;
}

/** Returns whether the owner can have such a member. */
export function assign(owner: Value, key: string, value: Value): boolean {
  if (Array.isArray(owner) && key === 'length' && isArrayLength(value)) owner.length = value;
  else if (owner instanceof Map || (Array.isArray(owner) && /^\d{1,10}$/.test(key)))
    setMember(owner, key, value);
  else return false;
  return true;
}

/** The object that some property descriptors stand for, as Nuxt 2 writes one without a prototype. */
function described(descriptors: Value, charge: (values: number) => void): Outcome {
  if (!(descriptors instanceof Map)) return UNKNOWN;
  charge(descriptors.size);
  const members: Members = new Map();
  for (const [key, descriptor] of descriptors) {
    if (!(descriptor instanceof Map && descriptor.has('value'))) return UNKNOWN;
    members.set(key, descriptor.get('value'));
  }
  return members;
}

function decoded(decode: (text: string) => string, text: string): Outcome {
  try {
    return decode(text);
  } catch (error) {
    if (error instanceof URIError || error instanceof DOMException) return UNKNOWN;
    throw error;
  }
}
