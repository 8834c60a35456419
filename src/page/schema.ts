// The types of a schema, and of the records that it gives.

import type { ValueOptions } from './values.js';

/** What a field's text is read as. */
export type FieldType = 'string' | 'number' | 'boolean' | 'url' | 'html' | 'json';

interface TypeResults {
  string: string;
  number: number;
  boolean: boolean;
  url: string;
  html: string;
  json: unknown;
}

type Place =
  | {
      /** Read the first match. Without `selector` or `each`, the context itself is read. */
      readonly selector?: string;
      readonly each?: never;
    }
  | {
      /** Read every match, into an array. */
      readonly each: string;
      readonly selector?: never;
    };

interface Common<Value> {
  /** Give `null` for a missing value instead of throwing. */
  readonly optional?: boolean;
  /** Convert the value; with `each`, every item. It is not called for a missing value. */
  transform?(value: Value): unknown;
}

interface Scalar<Type extends FieldType> extends Readonly<ValueOptions>, Common<TypeResults[Type]> {
  /** Default `string`. */
  readonly type?: Type;
  /** The language whose decimal mark settles a number such as `1,299`. Default: the nearest `lang`. */
  readonly locale?: string;
  readonly fields?: never;
}

interface Nested extends Common<Record<string, unknown>> {
  /** Read a record from each match. */
  readonly fields: Schema;
  readonly type?: undefined;
  readonly attribute?: never;
  readonly regex?: never;
  readonly locale?: never;
}

type Typed = { [Type in FieldType]: Scalar<Type> & { readonly type: Type } }[FieldType];

export type Spec = Place &
  (Typed | (Omit<Scalar<'string'>, 'type'> & { readonly type?: undefined }) | Nested);

/** One field of a record: a selector, or an object that says where and how to read it. */
export type Field = string | Spec;

/** The fields of a record, by name. It is plain data, unless a field has a `transform`. */
export interface Schema {
  readonly [name: string]: Field;
}

/** The record that a schema gives. */
export type Extracted<S extends Schema> = { -readonly [Name in keyof S]: FieldResult<S[Name]> } & {};

type FieldResult<F> = F extends string
  ? string
  : F extends { each: string }
    ? Optional<F, Item<F>>[]
    : Optional<F, Item<F>>;

type Optional<F, Value> = F extends { optional: false }
  ? Value
  : 'optional' extends keyof F
    ? Value | null
    : Value;

type Item<F> = F extends { transform(value: never): infer Result }
  ? Result
  : F extends { fields: infer Fields extends Schema }
    ? Extracted<Fields>
    : F extends { type: infer Type extends FieldType }
      ? TypeResults[Type]
      : string;

/** A schema in which every unknown option is a type error, which inference would otherwise let through. */
export type Checked<S> = {
  [Name in keyof S]: S[Name] extends string
    ? unknown
    : {
        [Option in keyof S[Name]]: Option extends 'fields'
          ? Checked<S[Name][Option]>
          : Option extends keyof Spec
            ? unknown
            : never;
      };
};
