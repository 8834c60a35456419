import { SelectorError } from '../../errors.js';
import { compile } from '../../selector/query.js';
import { encodingOf } from '../../support/encodings.js';
import { compileRegex } from '../../support/strings.js';
import { cookieProblem, headerProblem } from './headers.js';
import { JsonBuilder } from './json-paths.js';
import { isMethod } from './options.js';
import { Refusal, refuseIf } from './refusal.js';

type Pair = [name: string, value: string];

/** What the metaparameters of one URL ask for. */
export class Orders {
  method?: string;
  timeout?: number;
  readonly postFields: Pair[] = [];
  rawBody?: string;
  jsonBody?: JsonBuilder;
  readonly jsonQuery = new Map<string, JsonBuilder>();
  readonly headers: Pair[] = [];
  readonly cookies: string[] = [];

  allowRedirects?: boolean;
  returnRedirect?: boolean;
  readonly forbiddenRedirects: RegExp[] = [];
  followNoscript?: boolean;

  formButton?: string;
  readonly formFields: Pair[] = [];

  readonly asserted: string[] = [];
  readonly forbidden: string[] = [];
  readonly errorSelectors: string[] = [];
  forbidHtml?: boolean;

  encoding?: string;
  contentType?: string;
  assumeText?: boolean;
  jsonToken?: string;
  htmlInJson?: string;
  jsonInHtml?: string;
}

export interface Metaparameter {
  /** What follows the table's name in the metaparameter's own, if anything may. */
  readonly suffix?: RegExp;
  /** Whether it may be given again with another value. */
  readonly repeats?: boolean;
  /** Different metaparameters with the same role are in conflict. */
  readonly role?: 'the body' | 'how to read the body';
  /** Throws `Refusal` for a malformed value. */
  apply(orders: Orders, value: string, suffix: string): void;
}

const NAME = /^./s;

function setting<Name extends keyof Orders>(
  name: Name,
  read: (value: string) => Orders[Name],
): Metaparameter {
  return {
    apply(orders, value) {
      orders[name] = read(value);
    },
  };
}

function flag(value: string): boolean {
  if (!/^(?:1|true|0|false|)$/i.test(value)) throw new Refusal('must be 1 or 0');
  return !/^(?:0|false)$/i.test(value);
}

function text(value: string): string {
  return accepted(value, value !== '', 'needs a value');
}

function accepted(value: string, isAccepted: boolean, problem: string): string {
  if (!isAccepted) throw new Refusal(problem);
  return value;
}

function selector(value: string): string {
  try {
    compile(value);
    return value;
  } catch (error) {
    throw error instanceof SelectorError
      ? new Refusal(`has a malformed selector. ${error.message}`, error)
      : error;
  }
}

function guard(list: 'asserted' | 'forbidden' | 'errorSelectors'): Metaparameter {
  return { repeats: true, apply: (orders, value) => orders[list].push(selector(value)) };
}

function field(list: 'postFields' | 'formFields'): Metaparameter {
  return { suffix: NAME, repeats: true, apply: (orders, value, name) => orders[list].push([name, value]) };
}

const forbidRedirect: Metaparameter = {
  repeats: true,
  apply(orders, value) {
    try {
      orders.forbiddenRedirects.push(compileRegex(text(value)));
    } catch (error) {
      throw error instanceof SyntaxError ? new Refusal(`is malformed. ${error.message}`, error) : error;
    }
  },
};

/** Every metaparameter, by its name or the start of its name. */
export const METAPARAMETERS: Readonly<Record<string, Metaparameter>> = {
  'post-': { ...field('postFields'), role: 'the body' },
  post: { ...setting('rawBody', String), role: 'the body' },
  'json-post': {
    suffix: /^(?:[-.].|~$)/s,
    repeats: true,
    role: 'the body',
    apply(orders, value, path) {
      orders.jsonBody ??= new JsonBuilder();
      orders.jsonBody.set(path.replace(/^-/, '.'), value);
    },
  },
  'json-query-': {
    suffix: /^[^.~]/,
    repeats: true,
    apply({ jsonQuery }, value, suffix) {
      const name = suffix.replace(/\..*|~$/s, '');
      const builder = jsonQuery.get(name) ?? new JsonBuilder();
      builder.set(suffix.slice(name.length), value);
      jsonQuery.set(name, builder);
    },
  },
  method: setting('method', (value) =>
    accepted(value, isMethod(value), 'must be an HTTP method, such as PUT'),
  ),
  'header-': {
    suffix: NAME,
    apply(orders, value, name) {
      refuseIf(headerProblem(name, value));
      orders.headers.push([name, value]);
    },
  },
  'xhr-request': {
    apply: (orders, value) => flag(value) && orders.headers.unshift(['x-requested-with', 'XMLHttpRequest']),
  },
  'cookie-': {
    suffix: NAME,
    apply(orders, value, name) {
      refuseIf(cookieProblem(name, value));
      orders.cookies.push(`${name}=${value}`);
    },
  },
  timeout: setting('timeout', (value) =>
    Number(accepted(value, /^0*[1-9]\d*$/.test(value), 'must be a number of milliseconds above 0')),
  ),

  'allow-redir': setting('allowRedirects', flag),
  noredir: setting('returnRedirect', flag),
  'forbid-redirect-match': forbidRedirect,
  'formbid-redirect-match': forbidRedirect,
  follownoscript: setting('followNoscript', flag),

  formbutton: setting('formButton', text),
  'form-': field('formFields'),

  'assert-selector': guard('asserted'),
  'forbid-selector': guard('forbidden'),
  'error-selector': guard('errorSelectors'),
  'forbid-html': setting('forbidHtml', flag),

  'response-encoding': setting('encoding', (value) =>
    accepted(
      value,
      encodingOf(value) !== null,
      'must be a label of the Encoding Standard, such as utf-8 or shift_jis',
    ),
  ),
  'content-type': setting('contentType', (value) =>
    accepted(value, /^\s*[\w.+-]+\/[\w.+-]+/.test(value), 'must be a type such as text/html'),
  ),
  'assume-text': setting('assumeText', flag),
  'json-token': setting('jsonToken', text),
  'json-wrapped-html': { ...setting('htmlInJson', selector), role: 'how to read the body' },
  'html-wrapped-json': { ...setting('jsonInHtml', selector), role: 'how to read the body' },
};
