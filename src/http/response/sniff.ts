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
const HYPHEN = 0x2d;
/** The end of `http-equiv=refresh`, in an excerpt that may stop short of the value. */
const REFRESH_START = /^quiv[\s="']*(?:ref|.{0,2}$)/i;

/** What guards JSON against being run as a script, and the call around JSONP. */
const GUARD = /^\s*(?:\)\]\}'?,?|for\s*\(;;\);|while\s*\((?:1|true)\);|\{\}\s*&&|throw [^;\n]{1,80};)/;
const CALLBACK =
  /^\s*(?:\/\*[^*]{0,200}\*\/\s*)?(?:[^\n{(<]{1,200}&&\s*)?[a-zA-Z_$][\w$.[\]'"]{0,200}\s*\((?=\s*[[{])/;

export function isMediaType(type: string): boolean {
  return MEDIA_TYPE.test(type) && !type.endsWith('+xml');
}

/** The start of a body as ASCII, whatever its encoding. */
export function startOf(bytes: Buffer, length = SNIFFED_BYTES): string {
  const start = bytes.toString('latin1', 0, length);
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
export function isTableFragment(body: string | Buffer): boolean {
  const length = 16 * SNIFFED_BYTES;
  const start = typeof body === 'string' ? body.slice(0, length) : startOf(body, length);
  return /^<(?:t[rdh]|tbody|thead|tfoot|caption|colgroup|col)[\s/>]/i.test(start.replace(PROLOG, ''));
}

/** Whether HTML in any encoding but UTF-16 and UTF-32 may have a `meta` refresh. */
export function mayRefresh(bytes: Buffer): boolean {
  // Searching for the rarest letter of `http-equiv` is many times quicker than a regex over the whole body.
  for (const letter of Buffer.from('qQ')) {
    for (let at = bytes.indexOf(letter); at >= 0; at = bytes.indexOf(letter, at + 1)) {
      if (bytes[at - 2] === HYPHEN && REFRESH_START.test(bytes.toString('latin1', at, at + 32))) return true;
    }
  }
  return false;
}
