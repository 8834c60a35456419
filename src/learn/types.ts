import type { HtmlNode } from '../page/html-node.js';
import type { Schema } from '../read/records/schema.js';

/** A page, and the record that a schema should give for it. */
export interface Example<Values extends object = object> {
  /** The page, or the node that `extract` will be called on. */
  readonly page: HtmlNode;
  /** Strings, numbers, booleans, `null`, lists and records. A list may have only its first items. */
  readonly record: Values;
}

/** The schema that is learned from records of this type. `extract` gives such records back. */
export type LearnedSchema<Values> = 0 extends 1 & Values
  ? Schema
  : [Names<Values>] extends [never]
    ? Schema
    : string extends Names<Values>
      ? Schema
      : { [Name in Names<Values>]: FieldFor<Member<Values, Name>> };

/** Examples whose members differ make a union, which these two merge into one record. */
type Names<Values> = Values extends unknown ? keyof Values & string : never;
type Member<Values, Name> = Values extends unknown
  ? Name extends keyof Values
    ? Values[Name]
    : null
  : never;

type FieldFor<Value> = [NonNullable<Value>] extends [readonly (infer Item)[]]
  ? { each: string } & ReadAs<NonNullable<Item>> & Optional<Item>
  : [NonNullable<Value>] extends [boolean]
    ? { selector?: string; type: 'boolean' }
    :
        | ([Value] extends [string] ? string : never)
        | ({ selector?: string } & ReadAs<NonNullable<Value>> & Optional<Value>);

/** A date or a URL is a string too, so only a number needs its `type` stated. */
type ReadAs<Value> = [Value] extends [string]
  ? { attribute?: string; regex?: string }
  : [Value] extends [number]
    ? { attribute?: string; regex?: string; type: 'number'; locale?: string }
    : { fields: LearnedSchema<Value> };

type Optional<Value> = [Value] extends [NonNullable<Value>] ? unknown : { optional: true };
