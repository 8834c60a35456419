import { isUtf8 } from 'node:buffer';
import { decodeBytes, encodingOf, percentBytes, percentDecode } from '../support/encodings.js';
import { trimSpace } from '../support/strings.js';

/** Servers leave quotes inside a value unescaped, so only one that could end the parameter closes it. */
const QUOTED = /"((?:[^"\\]|\\.|"(?!\s*(?:[;,]|$)|\s+[\w*-]+=))*)"?/.source;
/** A comma is part of a name, unless a proxy has joined a repeated header with it. */
const BARE = /((?:[^;,]|,(?!\s*(?:(?:attachment|inline)\s*(?:[;,]|$)|filename\*?=)))*)/.source;
const PARAMETER = new RegExp(`(?:^|[;,])\\s*([\\w*-]+)\\s*=\\s*(?:${QUOTED}|${BARE})`, 'gis');
const ENCODED_WORD = /=\?([\w.:-]+)(?:\*[\w-]*)?\?([bq])\?([^?]*)\?=(?:\s+(?==\?))?/gi;

/**
 * The file names in a `Content-Disposition` header, the best first. Servers write them in more ways than
 * RFC 6266 allows. `charset` is the response's, and is tried for bytes that are not UTF-8.
 */
export function dispositionNames(header: string, charset: string | undefined): string[] {
  const parameters = new Map<string, string>();
  for (const [, name = '', quoted, bare = ''] of header.matchAll(PARAMETER)) {
    if (!parameters.get(name.toLowerCase())) {
      parameters.set(name.toLowerCase(), quoted?.replace(/\\(["\\])/g, '$1') ?? trimSpace(bare));
    }
  }
  const [extended = '', continued] = [parameters.get('filename*'), joinSections(parameters)];
  return [
    readExtended(extended),
    readExtended(continued),
    readPlain(parameters.get('filename') ?? '', charset),
    ...[extended, continued].map((value) => readPlain(value.replace(/^[\w-]*'[\w-]*'/, ''), charset)),
  ];
}

/** RFC 2231 splits a long value into `filename*0`, `filename*1` and so on. Those with a last `*` are escaped. */
function joinSections(parameters: ReadonlyMap<string, string>): string {
  let joined = parameters.has('filename*0*') ? '' : "''";
  for (let index = 0; ; index++) {
    const section =
      parameters.get(`filename*${index}*`) ?? parameters.get(`filename*${index}`)?.replaceAll('%', '%25');
    if (section === undefined) return joined;
    joined += section;
  }
}

/** Reads the `UTF-8'en'a%20b` of RFC 5987, or gives nothing if it is not what it claims to be. */
function readExtended(value: string): string {
  const [, label = '', escaped = ''] = /^([\w-]*)'[\w-]*'(.+)$/s.exec(value) ?? [];
  return decodeAs(percentBytes(escaped), label || 'utf-8') ?? '';
}

function readPlain(value: string, charset: string | undefined): string {
  const bytes = Buffer.from(value, 'latin1');
  const legacy = charset && !/^utf/i.test(charset) ? charset : 'windows-1252';
  const text = decodeAs(bytes, 'utf-8') ?? decodeAs(bytes, legacy) ?? decodeBytes(bytes, 'windows-1252');
  return text.search(ENCODED_WORD) < 0 ? percentDecode(text) : decodeWords(text);
}

/** Reads the `=?UTF-8?B?…?=` words of RFC 2047, or gives nothing if one cannot be read. */
function decodeWords(text: string): string {
  let name = '';
  let end = 0;
  let pending: Buffer[] = [];
  for (const { 0: word, 1: label = '', 2: kind = '', 3: data = '', index } of text.matchAll(ENCODED_WORD)) {
    name += text.slice(end, index);
    end = index + word.length;
    const escaped = data.replaceAll('%', '%25').replaceAll('_', ' ').replaceAll('=', '%');
    pending.push(kind.toLowerCase() === 'b' ? Buffer.from(data, 'base64') : percentBytes(escaped));
    const decoded = decodeAs(Buffer.concat(pending), label);
    // Some servers cut a character in two where they start the next word.
    if (decoded === null && pending.length < 8 && text.startsWith('=?', end)) continue;
    if (decoded === null) return '';
    name += decoded;
    pending = [];
  }
  return name + text.slice(end);
}

/** The text of bytes, or `null` if the encoding is unknown or they do not fit it. */
function decodeAs(bytes: Buffer, label: string): string | null {
  const encoding = encodingOf(label);
  if (encoding === 'utf-8') return isUtf8(bytes) ? decodeBytes(bytes, encoding) : null;
  const text = encoding && decodeBytes(bytes, encoding);
  return text?.includes('\ufffd') ? null : text;
}
