import { Script } from 'node:vm';
import { expect, test } from 'vitest';
import { mutate, seededRandom } from './mutate.js';
import { checkInput, TARGETS } from './targets.js';

const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const seed = Number(process.env.FUZZ_SEED ?? (seconds > 0 ? Date.now() % 2 ** 31 : 1));
const QUICK_INPUTS = 5000;
const HANG_AFTER = 20_000;

// Only a script's timeout can interrupt a loop or a regex that never yields.
const watched = new Script('work()');

/** Long runs are written short, so that a finding can be pasted into findings.test.ts. */
const shortly = (input) =>
  JSON.stringify(input).replace(
    /(.{1,40}?)\1{50,}/gs,
    (run, unit) => `" + "${unit}".repeat(${run.length / unit.length}) + "`,
  );

test.each(Object.keys(TARGETS))(
  '%s',
  async (target) => {
    const random = seededRandom(seed);
    const until = performance.now() + seconds * 1000;
    const findings = new Map();
    let count = 0;
    let input = '';
    const work = () => {
      for (
        const stop = performance.now() + 200;
        performance.now() < stop && (seconds > 0 || count < QUICK_INPUTS);
      ) {
        input = mutate(TARGETS[target], random);
        count++;
        checkInput(target, input);
      }
    };
    while ((seconds > 0 ? performance.now() < until : count < QUICK_INPUTS) && findings.size < 10) {
      try {
        watched.runInNewContext({ work }, { timeout: HANG_AFTER });
      } catch (error) {
        const hung = error.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
        const kind = hung
          ? `hang ${count}`
          : `${error.message.slice(0, 80)} ${/\n\s+(at .*)/.exec(error.stack)?.[1]}`;
        if (!findings.has(kind) || findings.get(kind).length > input.length) {
          findings.set(kind, shortly(input).slice(0, 2000));
        }
      }
      await new Promise(setImmediate);
    }
    console.log(`${target}: ${count} inputs from seed ${seed}`);
    expect(Object.fromEntries(findings)).toEqual({});
  },
  seconds * 1000 + 600_000,
);
