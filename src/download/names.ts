import { isUtf8 } from 'node:buffer';
import { type Head, headerOf, parseContentType } from '../http/network/head.js';
import { decodeBytes, encodingOf, percentBytes, percentDecode } from '../support/encodings.js';
import { lazy } from '../support/lazy.js';
import { trimSpace } from '../support/strings.js';

const mimeTypes = lazy<typeof import('mime-types')>(() => require('mime-types'));

const MAX_NAME_BYTES = 255;
const PARAMETER = /(?:^|;)\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"?|([^;]*))/gs;
const DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i;
const EXTENSION = /(?:\.tar)?\.(?!\d+$)[\p{L}\d]{1,10}$/iu;
/** Controls, and the marks that reverse text and so can disguise an extension. */
const INVISIBLE = /[\p{Cc}\p{Bidi_Control}]/gu;

/** The name that a response suggests for its file: safe, and with an extension if its type has one. */
export function suggestedName(head: Head, url: URL): string {
  const stated = safeName(dispositionName(headerOf(head, 'content-disposition') ?? ''));
  const name =
    stated || safeName(percentDecode(url.pathname.slice(url.pathname.lastIndexOf('/') + 1))) || 'download';
  const { type } = parseContentType(headerOf(head, 'content-type'));
  const extension =
    EXTENSION.test(name) || type === 'application/octet-stream' ? false : mimeTypes().extension(type);
  return numberedName(extension ? `${name}.${extension}` : name, 1);
}

/** A name without a path, leading dots or characters that a file system refuses. It may come out empty. */
export function safeName(name: string): string {
  const safe = name
    .toWellFormed()
    .replace(/^.*[/\\]/s, '')
    .replace(INVISIBLE, '')
    .replace(/[<>:"|?*]/g, '_')
    .replace(/^[\s.]+|(?<![\s.])[\s.]+$/g, '');
  return DEVICE.test(safe) ? `_${safe}` : safe;
}

/** `a.pdf` for 1 and `a (2).pdf` for 2, shortened before the extension to fit a file system. */
export function numberedName(name: string, number: number): string {
  const extension = EXTENSION.exec(name.slice(-32))?.[0] ?? '';
  const ending = (number > 1 ? ` (${number})` : '') + extension;
  const stem = name.slice(0, name.length - extension.length);
  const { read } = new TextEncoder().encodeInto(
    stem,
    new Uint8Array(MAX_NAME_BYTES - Buffer.byteLength(ending)),
  );
  return safeName((read < stem.length ? stem.slice(0, read).trimEnd() : stem) + ending);
}

/** The file name of a Content-Disposition header, which servers write in more ways than RFC 6266 allows. */
function dispositionName(header: string): string {
  const parameters = new Map<string, string>();
  for (const [, name = '', quoted, bare = ''] of header.matchAll(PARAMETER)) {
    if (!parameters.has(name.toLowerCase())) {
      parameters.set(name.toLowerCase(), quoted?.replace(/\\(["\\])/g, '$1') ?? trimSpace(bare));
    }
  }
  const [, label = '', escaped] = /^([\w-]*)'[\w-]*'(.+)$/s.exec(parameters.get('filename*') ?? '') ?? [];
  const encoding = escaped && encodingOf(label || 'utf-8');
  if (encoding) return decodeBytes(percentBytes(escaped), encoding);
  const bytes = Buffer.from(parameters.get('filename') ?? parameters.get('filename*') ?? '', 'latin1');
  return percentDecode(decodeBytes(bytes, isUtf8(bytes) ? 'utf-8' : 'windows-1252'));
}
