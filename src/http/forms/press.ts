import { formOwner } from '../../dom/controls.js';
import { describe } from '../../dom/markup.js';
import type { Node } from '../../dom/node.js';
import { NONE } from '../../dom/storage.js';
import { closest, elementsNamed } from '../../dom/walk.js';
import { SelectorError } from '../../errors.js';
import { extractionError, Missing } from '../../read/lookup.js';
import { absoluteUrl } from '../../read/values.js';
import { selectAll, selectFirst } from '../../selector/query.js';
import { encodingOf, outputEncoding, percentDecode } from '../../support/encodings.js';
import { quote } from '../../support/strings.js';
import { type Entry, encodeEntries, MULTIPART, PLAIN_TEXT, URL_ENCODED, urlEncode } from '../request/body.js';
import { isFetchable, type Outgoing } from '../request/plan.js';
import { referrerOf } from '../request/referrer.js';
import { controlsOf, entryList, isSubmitButton } from './entries.js';

type Fields = ReadonlyMap<string, readonly Entry[1][]>;

/** ASP.NET's two ways to post a form from a link. The quotes are escaped when the call is inside a string. */
const POSTBACK = /(?:__doPostBack|WebForm_PostBackOptions)\(\s*(\\?['"])(.*?)\1\s*,\s*(\\?['"])(.*?)\3/;

/** The element that `$formbutton` names: by its id, else by its name, else as a selector. */
export function findButton(page: Node, wanted: string): Node {
  const elements = selectAll(page, '[id], [name]');
  const named = elements.filter((element) => element.attribute('name') === wanted);
  const found =
    elements.find((element) => element.attribute('id') === wanted) ??
    named.find(isSubmitButton) ??
    named[0] ??
    trySelector(page, wanted);
  if (found) return found;
  const buttons = selectAll(page, 'input, button').filter(isSubmitButton).map(describe);
  const offer =
    buttons.length > 0
      ? `The buttons there are: ${buttons.slice(0, 8).join(', ')}.`
      : 'The page has no submit button.';
  throw extractionError(
    page,
    wanted,
    new Missing(() => `No element has that id or name, or matches it, for $formbutton. ${offer}`),
  );
}

/** The request that a browser makes when a form is submitted, or a button or a link is pressed. */
export async function press(target: Node, fields: Fields): Promise<Outgoing> {
  // A group shows the page's own nodes, and it is the page that knows their forms.
  const start = target.row === NONE ? target : target.tree.node(target.row);
  const element = closest(start, (node) => node.is('button') || (node.is('a') && node.has('href'))) ?? start;
  const postback = POSTBACK.exec(
    percentDecode(`${element.attribute('href')} ${element.attribute('onclick')}`),
  );
  if (postback && !isSubmitButton(element)) {
    const event = [
      ['__EVENTTARGET', postback[2]],
      ['__EVENTARGUMENT', postback[4]],
    ] as const;
    const own = event.map(([name, value = '']) => [name, [value.replace(/\\(.)/g, '$1')]] as const);
    return submission(postbackForm(element), null, new Map([...own, ...fields]));
  }
  if (element.is('form')) return submission(element, null, fields);
  if (element.is('a') || element.is('area')) {
    if (fields.size > 0) throw cannotPress(element, 'It is a plain link, which sends no form fields.');
    return {
      url: targetUrl(element, element.attribute('href') ?? ''),
      method: 'GET',
      body: null,
      referrer: referrerOf(element),
    };
  }
  if (!element.is('button') && !element.is('input')) {
    throw cannotPress(element, 'It is no form, button or link.');
  }
  const form = formOwner(element);
  if (!form) throw cannotPress(element, 'It belongs to no form.');
  if (!isSubmitButton(element)) {
    const instead = controlsOf(form).find(isSubmitButton) ?? form;
    throw cannotPress(
      element,
      `It is no submit button, and scripts are not run. Press ${describe(instead)}.`,
    );
  }
  return submission(form, element, fields);
}

async function submission(form: Node, submitter: Node | null, fields: Fields): Promise<Outgoing> {
  const setting = (name: string) => submitter?.attribute(`form${name}`) ?? form.attribute(name) ?? '';
  const method = setting('method').toUpperCase();
  if (method === 'DIALOG') throw cannotPress(submitter ?? form, 'Its method is dialog, which sends nothing.');
  const action = setting('action').trim();
  const url = targetUrl(form, action === '' ? (form.tree.page.url?.href ?? '') : action);
  const accepted = form
    .attribute('accept-charset')
    ?.split(/[\s,]+/)
    .map(encodingOf)
    .find(Boolean);
  const encoding = outputEncoding(accepted ?? form.tree.page.encoding);
  const entries = entryList(form, submitter, fields, encoding);
  const type = setting('enctype').toLowerCase();
  const referrer = referrerOf(form);

  const [upload] = [...fields].find(([, values]) => values.some((value) => typeof value !== 'string')) ?? [];
  if (upload !== undefined && (method !== 'POST' || type !== MULTIPART)) {
    throw new TypeError(
      `The field "${upload}" is a file, but the form is no multipart POST, so its content would not be sent.`,
    );
  }
  if (method === 'POST') {
    // Where a button turns a GET form into a POST, Chromium calls the body plain text but URL-encodes it.
    const isMislabelled = type === PLAIN_TEXT && !/^(?:post|dialog)$/i.test(form.attribute('method') ?? '');
    const body = await encodeEntries(entries, isMislabelled ? URL_ENCODED : type, encoding);
    return { url, method, body: isMislabelled ? { ...body, type } : body, referrer };
  }
  url.search = `?${urlEncode(entries, encoding)}`;
  return { url, method: 'GET', body: null, referrer };
}

function targetUrl(element: Node, reference: string): URL {
  const url = absoluteUrl(element, reference);
  if (url instanceof Missing) throw extractionError(element, undefined, url);
  if (!isFetchable(url)) {
    throw cannotPress(element, `It leads to ${quote(reference)}, and only http: and https: are fetched.`);
  }
  return url;
}

function postbackForm(link: Node): Node {
  const forms = elementsNamed(link.tree, 'form');
  const state = selectFirst(link.tree.root, 'input[name=__EVENTTARGET], input[name=__VIEWSTATE]');
  const form = (state && formOwner(state)) ?? closest(link, (node) => node.is('form')) ?? forms[0];
  if (!form) throw cannotPress(link, 'It posts back, but the page has no form.');
  return form;
}

function trySelector(page: Node, selector: string): Node | null {
  try {
    return selectFirst(page, selector);
  } catch (error) {
    // A name such as `ctl00$go` is no selector, and is simply not there.
    if (error instanceof SelectorError && !/[:[(]/.test(selector)) return null;
    throw error;
  }
}

function cannotPress(element: Node, reason: string): Error {
  return extractionError(element, undefined, new Missing(() => `It cannot be pressed. ${reason}`));
}
