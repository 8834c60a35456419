const LONGEST_INPUT = 200_000;

/** Returns a function that gives whole numbers below a bound, the same ones for the same seed. */
export function seededRandom(seed) {
  let state = seed >>> 0 || 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % bound;
  };
}

/** One of the seeds after a few random edits, which insert the target's own words among others. */
export function mutate({ seeds, words }, random) {
  const pick = (items) => items[random(items.length)];
  let text = random(8) === 0 ? '' : pick(seeds);
  for (let edits = 1 + random(8); edits > 0; edits--) {
    const from = random(text.length + 1);
    const to = Math.min(from + random(8), text.length);
    const other = pick(seeds);
    const [piece, end] = pick([
      () => [pick(words), from],
      () => [pick(words), to],
      () => [pick(words), text.length],
      () => ['', to],
      () => [String.fromCharCode(random(random(4) === 0 ? 0x10000 : 128)), from],
      () => [other.slice(random(other.length)).slice(0, 1 + random(40)), from],
      // A long run is what shows deep recursion, and time that grows faster than the input.
      () => [
        (random(2) ? text.slice(from, to) : pick(words)).repeat(random(300) === 0 ? 40_000 : random(4)),
        from,
      ],
    ])();
    text = (text.slice(0, from) + piece + text.slice(end)).slice(0, LONGEST_INPUT);
  }
  return text;
}
