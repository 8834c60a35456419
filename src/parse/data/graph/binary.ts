import { numberOf, type Value } from './value.js';

const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
  ArrayBuffer: Uint8Array,
  DataView: Uint8Array,
};

export type BinaryType = keyof typeof TYPED_ARRAYS;

export function isBinaryType(name: string): name is BinaryType {
  return Object.hasOwn(TYPED_ARRAYS, name);
}

/** The numbers in a typed array, from its bytes. */
export function numbersIn(type: BinaryType, bytes: Uint8Array, most = Infinity): Value[] {
  const View = TYPED_ARRAYS[type];
  const count = Math.min(Math.floor(bytes.length / View.BYTES_PER_ELEMENT), most);
  // A copy starts at a boundary that suits every type.
  const { buffer } = new Uint8Array(bytes.subarray(0, count * View.BYTES_PER_ELEMENT));
  return [...new View(buffer)].map((item) => (typeof item === 'bigint' ? numberOf(String(item)) : item));
}
