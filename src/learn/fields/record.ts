// Learns the fields of a record, each by the kind of its values.

import type { Node } from '../../dom/node.js';
import { ExtractionError } from '../../errors.js';
import { isRecord } from '../../support/options.js';
import { COST, cheapest } from '../costs.js';
import type { Scalar } from '../equality.js';
import { type Lesson, type Sample, Scope } from '../lesson.js';
import { fieldOf, type Learned, specOf } from '../reading.js';
import { failure, noSelector } from './failures.js';
import { learnFlag } from './flag.js';
import { learnList } from './list.js';
import { findRows, type Rows } from './rows.js';
import { allMatches, firstMatch } from './trial.js';
import { learnValue } from './value.js';

type Members = Record<string, unknown>;

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'a record' : `a ${typeof value}`;
}

/** The one kind that the values have, `null` aside. */
function sharedKind(values: readonly unknown[], path: string): string | undefined {
  const [kind, other] = new Set(values.filter((value) => value !== null).map(kindOf));
  if (other) throw new TypeError(`The field ${path} is ${kind} in one place and ${other} in another.`);
  return kind;
}

export function learnRecord(lesson: Lesson<Members>): Record<string, Learned> {
  const names = new Set(
    lesson.samples.flatMap(({ value }) => Object.keys(value).filter((name) => value[name] !== undefined)),
  );
  const taken = new Set<Node>();
  const fields = [...names].map((name) => {
    const states = ({ value }: Sample<Members>) => Object.hasOwn(value, name) && value[name] !== undefined;
    const samples = lesson.samples.filter(states).map(({ scope, value, path }) => ({
      scope,
      value: value[name],
      path: path === '' ? name : `${path}.${name}`,
    }));
    const silent = lesson.samples.filter((sample) => !states(sample)).map(({ scope }) => scope);
    const others = [...silent, ...lesson.others];
    const field = learnField({ ...lesson, name, samples, others, taken });
    const { selector } = specOf(field);
    for (const scope of [...samples.map(({ scope }) => scope), ...others]) {
      const match = selector && firstMatch(scope, selector);
      if (match) taken.add(match);
    }
    return [name, field] as const;
  });
  return Object.fromEntries(fields);
}

function learnField(lesson: Lesson): Learned {
  const first = lesson.samples[0] as Sample;
  const values = lesson.samples.map(({ value }) => value);
  const kind = sharedKind(values, first.path);
  const hasNull = values.includes(null);
  if (kind === undefined) throw failure(first, 'It is null in every example. Add one that has a value.');
  if (kind === 'a record')
    return hasNull ? learnRows(lesson, 'selector') : { fields: learnRecord(lesson as Lesson<Members>) };
  if (kind === 'a string' || kind === 'a number') return learnValue(lesson as Lesson<Scalar | null>);
  if (hasNull) {
    throw new TypeError(
      `The field ${first.path} is ${kind}, which is never null. Write ${kind === 'a list' ? '[]' : 'false'} instead.`,
    );
  }
  if (kind === 'a boolean') return learnFlag(lesson as Lesson<boolean>);

  const items = values.flat();
  const itemKind = sharedKind(items, `${first.path}[]`);
  if (itemKind === undefined)
    throw failure(first, 'The list is empty in every example. Add one that has an item.');
  if (itemKind === 'a string' || itemKind === 'a number') return learnList(lesson as Lesson<Scalar[]>);
  if (itemKind === 'a record' && !items.includes(null)) return learnRows(lesson, 'each');
  throw new TypeError(`The list ${first.path} must hold strings, numbers or records.`);
}

/** Signs that the rows are the wrong elements: fields must be cut from their text, or one has no field at all. */
function misfitCost(fields: Record<string, Learned>, others: readonly Scope[]): number {
  const specs = Object.values(fields).map(specOf);
  const selectors = specs.map(({ selector, each }) => selector ?? each);
  const hasEmptyRow = others.some((scope) => selectors.every((inner) => inner && !firstMatch(scope, inner)));
  return specs.filter(({ regex }) => regex).length * COST.regex * 2 + (hasEmptyRow ? COST.strangeItems : 0);
}

/** Learns a list of records, or with `selector` one record that some pages lack. */
function learnRows(given: Lesson, key: 'each' | 'selector'): Learned {
  const samples = given.samples.map((sample) => ({
    ...sample,
    value: [sample.value ?? []].flat() as Members[],
  }));
  const pathOf = ({ path }: Sample, index: number) => (key === 'each' ? `${path}[${index}]` : path);
  const errors: ExtractionError[] = [];

  const attempt = ({ selector, matches, cost }: Rows) => {
    const rows: Sample<Members>[] = [];
    const others: Scope[] = [];
    const more = given.others.map((scope) => ({ scope, value: [], path: '' }));
    for (const [at, sample] of [...samples, ...more].entries()) {
      const nodes = matches[at] ?? allMatches(sample.scope, selector);
      for (const [index, node] of (key === 'each' ? nodes : nodes.slice(0, 1)).entries()) {
        const scope = new Scope(node, sample.scope.example, true);
        const value = sample.value[index];
        if (value) rows.push({ scope, value, path: pathOf(sample, index) });
        else others.push(scope);
      }
    }
    try {
      const fields = learnRecord({ ...given, samples: rows, others });
      const field = fieldOf(key, selector, { fields }, key === 'selector');
      return [{ field, cost: cost + misfitCost(fields, others) }];
    } catch (error) {
      if (!(error instanceof ExtractionError)) throw error;
      errors.push(error);
      return [];
    }
  };

  let attempts: ReturnType<typeof attempt> = [];
  for (const rows of findRows({ ...given, samples }, pathOf)) {
    if (rows.cost < (attempts[0]?.cost ?? Infinity)) attempts = cheapest([...attempts, ...attempt(rows)], 1);
  }
  if (attempts[0]) return attempts[0].field;
  throw errors[0] ?? noSelector(given);
}
