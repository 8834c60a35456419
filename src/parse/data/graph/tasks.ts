import { type ResolvedLimits, tooDeep } from '../../../limits.js';
import type { Value } from './value.js';

/** A recursive function that yields each call of itself, and so needs no room on the call stack. */
export type Task = Generator<Task, Value, Value>;

/** Runs a task, and those that it yields, to its result. */
export function complete(task: Task, limits: ResolvedLimits): Value {
  const waiting = [task];
  let result: Value;
  for (let current: Task | undefined = task; current; current = waiting.at(-1)) {
    const step = current.next(result);
    if (step.done) {
      waiting.pop();
      result = step.value;
    } else if (waiting.push(step.value) > limits.maxDepth + 1) throw tooDeep(limits);
  }
  return result;
}
