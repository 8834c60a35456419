// What kind of document a body is: by its content type, corrected by how it begins.

export type BodyKind = 'html' | 'xml' | 'json' | 'text' | 'binary';

/** Enough of a body to tell its kind. */
export const SNIFFED_BYTES = 1024;

const SIGNATURES =
  /^(?:%PDF-|\x89PNG|GIF8[79]a|\xff\xd8\xff|PK\p{Cc}{2}|RIFF.{4}(?:WEBP|WAVE|AVI )|OggS\0|\0\0..ftyp)/su;
/** The control characters that text does not have: all but tab, line ends, form feed and escape. */
const BINARY_BYTE = /[^\t\n\f\r -\xff]/g;
/** A byte order mark of UTF-16 or UTF-32, or the zeros with which they pad the first characters. */
const WIDE_START =
  /^(?:\xff\xfe|(?:\0\0)?\xfe\xff|(?:[^\0]\0){2}|(?:\0[^\0]){2}|(?:[\t-~]\0{3}){2}|(?:\0{3}[\t-~]){2})/;
const MEDIA_TYPE = /^(?:image|audio|video|font)\/|^application\/(?:pdf|zip|x-tar|vnd\.openxmlformats)/;
const PROLOG = /^(?:\s|<\?[^>]*>|<!--.*?-->)*/s;
const HTML_START = /^<(?:!doctype\s+html|html|head|body)[\s>]/i;
const XML_START = /^<(?:rss|feed|urlset|sitemapindex|rdf:RDF)[\s>]/i;

/** What guards JSON against being run as a script, and the call around JSONP. */
const GUARD = /^\s*(?:\)\]\}'?,?|for\s*\(;;\);|while\s*\((?:1|true)\);|\{\}\s*&&|throw [^;\n]{1,80};)/;
const CALLBACK =
  /^\s*(?:\/\*[^*]{0,200}\*\/\s*)?(?:[^\n{(<]{1,200}&&\s*)?[a-zA-Z_$][\w$.[\]'"]{0,200}\s*\((?=\s*[[{])/;

export function isMediaType(type: string): boolean {
  return MEDIA_TYPE.test(type) && !type.endsWith('+xml');
}

/** The start of a body as ASCII, whatever its encoding. */
export function startOf(bytes: Buffer): string {
  const start = bytes.toString('latin1', 0, SNIFFED_BYTES);
  return (
    WIDE_START.test(start) ? start.replace(/[^\t\n\r -~]/g, '') : start.replace(/^\xef\xbb\xbf/, '')
  ).trimStart();
}

/** The kind of a body, unless it turns out to be JSON served as something else. */
export function kindOf(type: string, start: string): BodyKind {
  if (SIGNATURES.test(start)) return 'binary';
  const markup = start.replace(PROLOG, '');
  if (HTML_START.test(markup)) return 'html';
  if (XML_START.test(markup)) return 'xml';
  if (type === 'text/html' || type === 'application/xhtml+xml') return 'html';
  if (/[/+]xml$/.test(type) || start.startsWith('<?xml')) return 'xml';
  if (/[/+-]json$/.test(type)) return /^<[a-z!]/i.test(start) ? 'html' : 'json';
  if (type.startsWith('text/')) return 'text';
  if (/^<[a-z!]/i.test(start)) return 'html';
  return isMediaType(type) || (start.match(BINARY_BYTE) ?? []).some((char) => char !== '\x1b')
    ? 'binary'
    : 'text';
}

export function mayBeJson(start: string): boolean {
  return /^[[{]/.test(start) || GUARD.test(start) || CALLBACK.test(start);
}

/** JSON without a guard before it or a JSONP call around it. */
export function unwrapJson(text: string): string {
  const bare = text.replace(GUARD, '');
  const call = CALLBACK.exec(bare);
  const end = bare.lastIndexOf(')');
  return call && /^\)[\s;]*$/.test(bare.slice(end)) ? bare.slice(call[0].length, end) : bare;
}

/** A body that begins with a part of a table, which a whole page would lose. */
export function isTableFragment(text: string): boolean {
  return /^<(?:t[rdh]|tbody|thead|tfoot|caption|colgroup|col)[\s/>]/i.test(
    text.slice(0, SNIFFED_BYTES * 4).replace(PROLOG, ''),
  );
}
