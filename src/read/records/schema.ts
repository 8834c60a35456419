// The types of a schema, and of the records that it gives.

import type { ValueOptions } from '../values.js';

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

interface Common {
  /** Give `null` for a missing value instead of throwing. */
  readonly optional?: boolean;
}

interface Scalar<Value> extends Readonly<ValueOptions>, Common {
  /** The language whose decimal mark settles a number such as `1,299`. Default: the nearest `lang`. */
  readonly locale?: string;
  /** Convert the value; with `each`, every item. It is not called for a missing value. */
  readonly transform?: (value: Value) => unknown;
  readonly fields?: undefined;
}

interface Typed<Type extends FieldType> extends Scalar<TypeResults[Type]> {
  /** What to read the text as. Default `string`. */
  readonly type: Type;
}

interface Untyped extends Scalar<string> {
  readonly type?: undefined;
}

interface Nested extends Common {
  /** Read a record from each match. */
  readonly fields: Schema;
  /** Convert the record. Its argument is not inferred: give it a type. */
  // biome-ignore lint/complexity/noBannedTypes: a call signature here would cost the other fields their inferred one
  readonly transform?: Function;
  readonly type?: undefined;
  readonly attribute?: undefined;
  readonly regex?: undefined;
  readonly locale?: undefined;
}

export type Spec = Place & ({ [Type in FieldType]: Typed<Type> }[FieldType] | Untyped | Nested);

/** One field of a record: a selector, or an object that says where and how to read it. */
export type Field = Shorthand | Spec;

/** Just a string. Only if every kind of field knows of `type` does TypeScript narrow by its absence. */
type Shorthand = string & { readonly type?: undefined };

/** The fields of a record, by name. It is plain data, unless a field has a `transform`. */
export interface Schema {
  readonly [name: string]: Field;
}

/** The record that a schema gives. For one that is known only at run time, its values are `unknown`. */
export type Extracted<S extends Schema> = string extends keyof S
  ? Record<string, unknown>
  : { -readonly [Name in keyof S]: FieldResult<S[Name]> } & {};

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
export type Checked<S> = { [Name in keyof S]: CheckedField<S[Name]> };

type CheckedField<F> = F extends string
  ? unknown
  : {
      [Option in keyof F]: Option extends 'fields' ? Checked<F[Option]> : Known<Option, Spec>;
    };

export type Known<Option, Options> = Option extends keyof Options ? unknown : { 'unknown option': Option };

/** What `extract` takes. A generic wrapper of it takes this too. */
export type CheckedSchema<S extends Schema> = S & Checked<S>;
