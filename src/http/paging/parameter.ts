// The parameter that says which page a request is for: one of the query, or a metaparameter.

import { MetaparameterError } from '../errors.js';
import { cookieName, cookieProblem, headerProblem } from '../request/headers.js';
import { JsonBuilder } from '../request/json-paths.js';
import type { Orders } from '../request/metaparameters.js';
import type { Amendment, Plan } from '../request/plan.js';
import { setParameter } from '../request/query.js';
import { Refusal, refuseIf } from '../request/refusal.js';

/** A page's number or cursor. `json` is how a JSON body spells it, if that is not as a string. */
export interface PagingValue {
  readonly text: string;
  readonly json?: string;
}

export interface Parameter {
  /** Its value in a request, if it has one. */
  read(plan: Plan): string | undefined;
  /** The value goes into the parsed request as data, and never through a URL, so it can give no order. */
  write(value: PagingValue): Amendment;
}

type Pairs = Orders['postFields'];

function replace(pairs: Pairs, isOld: (name: string) => boolean, pair: Pairs[number]): void {
  const place = pairs.findIndex(([name]) => isOld(name));
  const others = pairs.filter(([name]) => !isOld(name));
  pairs.splice(0, pairs.length, ...others.toSpliced(place < 0 ? others.length : place, 0, pair));
}

/** A value keeps its JSON type if the path ends in `~`, or if it takes the place of a number. */
function setJson(builder: JsonBuilder, path: string, { text, json }: PagingValue): JsonBuilder {
  const isTyped = path.endsWith('~') || /^-?\d/.test(builder.get(path) ?? '');
  builder.replace(path, (isTyped && json) || JSON.stringify(text));
  return builder;
}

function readJson(json: string | null | undefined, path: string): string | undefined {
  const found = JsonBuilder.from(json).get(path);
  return found?.startsWith('"') ? JSON.parse(found) : found === 'null' ? undefined : found;
}

/** The metaparameters that can carry a page's number, by the start of their names. */
const PLACES: Readonly<Record<string, (suffix: string) => Parameter>> = {
  '$post-': (name) => ({
    read: ({ request, orders }) =>
      new Map(orders.postFields).get(name) ??
      new URLSearchParams(request.body?.bytes.toString()).get(name) ??
      undefined,
    write:
      ({ text }) =>
      (orders, _, { body }) => {
        const raw =
          orders.rawBody ?? (orders.postFields.length === 0 && typeof body === 'string' ? body : '');
        orders.postFields.push(...new URLSearchParams(raw));
        orders.rawBody = undefined;
        replace(orders.postFields, (other) => other === name, [name, text]);
      },
  }),
  '$json-post': (suffix) => {
    const path = suffix.replace(/^-/, '.');
    return {
      read: ({ request }) => readJson(request.body?.bytes.toString(), path),
      write:
        (value) =>
        (orders, _, { json, body }) => {
          const given = orders.rawBody ?? JSON.stringify(json) ?? (body && Buffer.from(body).toString());
          orders.jsonBody = setJson(orders.jsonBody ?? JsonBuilder.from(given), path, value);
        },
    };
  },
  '$json-query-': (suffix) => {
    const name = suffix.replace(/\..*|~$/s, '');
    const path = suffix.slice(name.length);
    return {
      read: ({ request }) => readJson(request.url.searchParams.get(name), path),
      write:
        (value) =>
        ({ jsonQuery }, url) => {
          jsonQuery.set(
            name,
            setJson(jsonQuery.get(name) ?? JsonBuilder.from(url.searchParams.get(name)), path, value),
          );
        },
    };
  },
  '$form-': (name) => ({
    read: ({ orders }) => new Map(orders.formFields).get(name),
    write:
      ({ text }) =>
      (orders) => {
        if (orders.formButton === undefined)
          throw new Refusal('needs $formbutton in the URL to say which form');
        replace(orders.formFields, (other) => other === name, [name, text]);
      },
  }),
  '$header-': (name) => ({
    read: ({ headers }) => headers.get(name.toLowerCase()),
    write:
      ({ text }) =>
      (orders) => {
        refuseIf(headerProblem(name, text));
        orders.headers.push([name, text]);
      },
  }),
  '$cookie-': (name) => ({
    read: ({ cookies }) => cookies.find((cookie) => cookieName(cookie) === name)?.replace(/^.*?=/, ''),
    write:
      ({ text }) =>
      (orders) => {
        refuseIf(cookieProblem(name, text));
        orders.cookies.splice(
          0,
          Infinity,
          ...orders.cookies.filter((cookie) => cookieName(cookie) !== name),
          `${name}=${text}`,
        );
      },
  }),
};

export function isPagingParameter(name: unknown): boolean {
  return (
    typeof name === 'string' &&
    /^(?:[^$]|\$(?:post-|json-post[-.]|json-query-|form-|header-|cookie-).)/s.test(name)
  );
}

export function pagingParameter(name: string): Parameter {
  const [start = '', make] = Object.entries(PLACES).find(([prefix]) => name.startsWith(prefix)) ?? [];
  const parameter: Parameter = make?.(name.slice(start.length)) ?? {
    read: ({ request }) => request.url.searchParams.get(name) ?? undefined,
    write:
      ({ text }) =>
      (_, url) =>
        setParameter(url, name, [text], 'in place'),
  };
  return {
    read: (plan) => explained(name, () => parameter.read(plan)),
    write:
      (value) =>
      (...request) =>
        explained(name, () => parameter.write(value)(...request)),
  };
}

/** Makes an error of what a parameter refuses. */
export function explained<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new MetaparameterError(`For the next page, ${name} ${error.problem}.`, { parameter: name });
  }
}
