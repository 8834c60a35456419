// Arrays of integers that grow while a document is written.

/** A copy with room for `length` integers. */
export function grown(array: Int32Array, length = 2 * array.length + 1024): Int32Array {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}

/** The first `length` integers. They are copied if the array is to be reused, or would waste much room. */
export function trimmed(array: Int32Array, length: number, isReused: boolean): Int32Array {
  return isReused || length < 0.8 * array.length ? array.slice(0, length) : array.subarray(0, length);
}
