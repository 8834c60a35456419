// The types of a schema, and of the records that it gives.

import type { ValueOptions } from '../values.js';

/** What a field is read as. */
export type FieldType = keyof TypeResults;

interface TypeResults {
  string: string;
  number: number;
  date: string;
  boolean: boolean;
  url: string;
  image: string;
  html: string;
  markdown: string;
  json: unknown;
  table: Record<string, string>[];
  pairs: Record<string, string>;
}

/** The options that only some types take. */
export interface TypeOptions extends Readonly<ValueOptions> {
  /** For a number or a date: the language that settles `1,299` or `3/4/24`. Default: the nearest `lang`. */
  readonly locale?: string;
  /** For a number: whether `(80)` and `80-` are negative. Default: only where they clearly are money. */
  readonly accounting?: boolean;
  /**
   * For a date: what "3 days ago" counts from, as ISO 8601, a `Date` or milliseconds since 1970. Default: when
   * the page was retrieved.
   */
  readonly now?: string | number | Date;
  /** For a table: `false` gives every row as an array of strings. Default `true`. */
  readonly header?: boolean;
  /** For a table: a field for each header, read from the cell under it. Default: the text of every column. */
  readonly columns?: Schema;
}

/** A field that has been checked at run time, whichever kind it is. */
export interface AnyField extends TypeOptions, Common {
  readonly selector?: string;
  readonly each?: string;
  readonly fields?: Schema;
  readonly type?: FieldType;
  readonly transform?: (value: unknown) => unknown;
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

interface Scalar<Value> extends TypeOptions, Common {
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
  /** Pass over hidden matches. Default `false`. */
  readonly visible?: boolean;
  /** Convert the record. Its argument is not inferred: give it a type. */
  // biome-ignore lint/complexity/noBannedTypes: a call signature here would cost the other fields their inferred one
  readonly transform?: Function;
  readonly type?: undefined;
  readonly attribute?: undefined;
  readonly regex?: undefined;
  readonly locale?: undefined;
  readonly accounting?: undefined;
  readonly now?: undefined;
  readonly header?: undefined;
  readonly columns?: undefined;
}

interface Table extends Omit<Scalar<never>, 'transform'> {
  readonly type: 'table';
  /** Convert the rows. Its argument is not inferred: give it a type. */
  readonly transform?: Nested['transform'];
}

type Plain = Exclude<FieldType, 'table'>;

type Spec = Place & ({ [Type in Plain]: Typed<Type> }[Plain] | Table | Untyped | Nested);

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
    : F extends { columns: infer Columns extends Schema }
      ? Extracted<Columns>[]
      : F extends { header: false }
        ? string[][]
        : F extends { type: infer Type extends FieldType }
          ? TypeResults[Type]
          : string;

/** A schema in which every unknown option is a type error, which inference would otherwise let through. */
export type Checked<S> = { [Name in keyof S]: CheckedField<S[Name]> };

type CheckedField<F> = F extends string
  ? unknown
  : {
      [Option in keyof F]: Option extends 'fields' | 'columns' ? Checked<F[Option]> : Known<Option, Spec>;
    };

export type Known<Option, Options> = Option extends keyof Options ? unknown : { 'unknown option': Option };

/** What `extract` takes. A generic wrapper of it takes this too. */
export type CheckedSchema<S extends Schema> = S & Checked<S>;
