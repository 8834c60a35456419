// What the address of an image says about it.

/** A slot that a script fills in, as in `a_{width}x.jpg`. A GUID in braces is longer than any such name. */
const TEMPLATE =
  /\{[{%]|\$\{|<[%?]|%7B%7B|(?:\{|%7B)[\w$.:-]{1,30}(?:\}|%7D)|\[\[\w|(?:__|%%|##|\[)(?:width|height|size)(?:__|%%|##|\])/i;
const IMAGE = /\.(?:a?png|avif|bmp|gif|ico|jfif|jpe?g|svg|webp)(?![a-z\d])/i;
const NO_IMAGE = /\.(?:css|flv|html?|js|json|m3u8|m4[av]|mov|mp[34]|og[agv]|pdf|swf|wav|webm|zip)$/;

/** Names that only a stand-in has, in any format and beside any other words. */
const PLACEHOLDER = /place[-_]?holder|(?:^|[^a-z])(?:spacer|lazy[-_]?load(?:er|ing)?)(?![a-z])/;
const WHOLE_NAME = /^(?:(?:clear|dot|gr[ae]y|pix|px|shim|space)\.gif|(?:1x1|blank|lazy|loading)\.jpe?g)$/;
const FILLERS = 'blank|empty|lazy|(?:pre)?loader|loading|pixel|spinner|trans|transparent|1x1|1px';
/** Fillers can also name a thing, as in `blank-card.png`, so they count only as the whole name, or in a GIF's. */
const ONLY_FILLERS = new RegExp(
  `^(?:(?:${FILLERS}|ajax|bg|dot|image|img|\\d{2,4}x\\d{2,4})[-_.]){1,4}(?:png|svg|webp)$`,
);
const FILLER_WORD = new RegExp(`(?:^|[-_.])(?:${FILLERS})[-_.]`);
const PREVIEW_WORD =
  /(?:^|[-_.])(?:blur(?:red)?|clear|default|dummy|gr[ae]y|low(?:res)?|lqip|preview|tiny|white)[-_.]/;

function fileName(reference: string): string {
  const path = reference.trim().split(/[?#]/, 1)[0] as string;
  return path.slice(path.lastIndexOf('/') + 1).toLowerCase();
}

export function isInline(reference: string): boolean {
  return /^\s*data:/i.test(reference);
}

export function isTemplate(reference: string): boolean {
  return !isInline(reference) && TEMPLATE.test(reference);
}

export function hasImageExtension(reference: string): boolean {
  return IMAGE.test(reference);
}

export function isPhoto(reference: string): boolean {
  return /\.(?:avif|jpe?g|webp)$/.test(fileName(reference));
}

export function isOtherMedia(reference: string): boolean {
  return isInline(reference) ? !/^\s*data:image/i.test(reference) : NO_IMAGE.test(fileName(reference));
}

/** Whether a value can be an address, as opposed to a flag, a number, JSON or words. */
export function isAddress(value: string): boolean {
  if (/^[[{]/.test(value)) return false;
  return (
    hasImageExtension(value) || /^(?:https?:|data:image|\.{0,2}\/)\S|^[\w.-]{2,}[/?]\S{2,}$/i.test(value)
  );
}

/** Whether an address can show nothing worth having. */
export function isPlaceholder(reference: string): boolean {
  if (isInline(reference)) return isBlank(reference);
  if (/^\s*(?:about:|blob:|javascript:|#|\/\/:0|(?:null|undefined|none)\s*$|$)/i.test(reference)) return true;
  const name = fileName(reference);
  if (PLACEHOLDER.test(name) || WHOLE_NAME.test(name)) return true;
  if (!FILLER_WORD.test(name)) return false;
  return name.endsWith('.gif') || ONLY_FILLERS.test(name);
}

/** Whether an address is of the kind that stands in for another, though it may be an image in its own right. */
export function mayStandIn(reference: string): boolean {
  if (isInline(reference)) return true;
  const name = fileName(reference);
  return /\.(?:gif|svg)$/.test(name) || FILLER_WORD.test(name) || PREVIEW_WORD.test(name);
}

/** Whether a `data:` URL holds no image, an image of one pixel's width or height, or an SVG with no drawing. */
function isBlank(url: string): boolean {
  const comma = url.indexOf(',');
  const [type, data] = [url.slice(0, comma).toLowerCase(), url.slice(comma + 1)];
  const bytes = Buffer.from(data, type.endsWith(';base64') ? 'base64' : 'utf8');
  if (type.includes('svg'))
    return !/(?:<|%3C)(?:circle|ellipse|line|path|poly|text|use)/i.test(bytes.toString());
  if (!type.includes('image/') || bytes.length < 24) return true;
  const signature = bytes.toString('latin1', 0, 4);
  if (signature === 'GIF8') return Math.min(bytes.readUInt16LE(6), bytes.readUInt16LE(8)) <= 1;
  return signature === '\x89PNG' && Math.min(bytes.readUInt32BE(16), bytes.readUInt32BE(20)) <= 1;
}

/** Whether an address names an image that can be fetched as it stands, or holds one. */
export function isUsable(reference: string | null | undefined): reference is string {
  return typeof reference === 'string' && !isPlaceholder(reference) && !isTemplate(reference);
}

/**
 * The usable entry of a `srcset` with the greatest width or density. A URL may hold commas, so they separate
 * only at its end or after a descriptor.
 */
export function largest(srcset: string | null): string | null {
  // A slot may hold spaces, which would cut it into pieces that look like addresses.
  if (srcset === null || /\{[{%]|<[%?]/.test(srcset)) return null;
  const entries = [...srcset.matchAll(/([^\s,]\S*?)(?:,(?=\s|$)|\s([^,]*)|$)/g)]
    .map(([, url, descriptor]) => ({ url: url as string, size: Number.parseFloat(descriptor ?? '') || 1 }))
    .filter(({ url }) => isUsable(url));
  if (entries.length === 0) return null;
  return entries.reduce((best, entry) => (entry.size > best.size ? entry : best)).url;
}

/** The address in the first `url()` of a CSS value. */
export function cssUrl(value: string): string | null {
  const [, ...spellings] = /url\(\s*(?:"([^"]*)|'([^']*)|([^)]*))/i.exec(value) ?? [];
  return spellings.find(Boolean)?.trim() ?? null;
}
