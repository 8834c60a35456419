import { type Head, headerOf, parseContentType } from '../http/network/head.js';
import { percentDecode } from '../support/encodings.js';
import { dispositionNames } from './disposition.js';
import { EXTENSION, replaceScript, withExtension } from './extensions.js';

const MAX_NAME_BYTES = 255;
const DEVICE = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i;
/** Controls, and the marks that reverse text and so can disguise an extension. */
const INVISIBLE = /[\p{Cc}\p{Bidi_Control}]/gu;

/** The name that a response suggests for its file: safe, and with an extension if its type has one. */
export function suggestedName(head: Head, url: URL): string {
  const { type, charset } = parseContentType(headerOf(head, 'content-type'));
  const stated = [head.headers['content-disposition'] ?? []]
    .flat()
    .flatMap((header) => dispositionNames(header, charset))
    .map(safeName)
    .find((name) => name !== '');
  return numberedName(withExtension(stated ?? replaceScript(nameInUrl(url), type), type), 1);
}

/** The last part of a URL's path, without parameters such as `;jsessionid=1`. */
function nameInUrl({ pathname }: URL): string {
  const last = pathname.slice(pathname.lastIndexOf('/') + 1);
  return safeName(percentDecode(last.replace(/;[\w-]+=.*/, ''))) || 'download';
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
