import { BANG, endsName, RARE, SLASH } from './codes.js';

/** Where the end tag of a `script`, `style`, `title` or their like begins, or `RARE`. */
export function endOfRawText(text: string, codes: Buffer, from: number, name: string): number {
  const last = codes.length - name.length - '</>'.length;
  let isCommented = false;
  for (let at = text.indexOf('<', from); at >= 0 && at <= last; at = text.indexOf('<', at + 1)) {
    const code = codes[at + 1];
    if (code === SLASH && isNamed(codes, at + 2, name)) return at;
    if (code === BANG) isCommented ||= name === 'script' && text.startsWith('--', at + 2);
    // After `<!--` and `<script`, a script's first `</script>` may not be its end.
    else if (isCommented && isNamed(codes, at + 1, name)) return RARE;
  }
  return RARE;
}

/** Whether the tag name at `from` is `name`, in any letter case. That must have only lower-case letters. */
function isNamed(codes: Buffer, from: number, name: string): boolean {
  for (let at = 0; at < name.length; at++) {
    if (((codes[from + at] as number) | 0x20) !== name.charCodeAt(at)) return false;
  }
  return endsName(codes[from + name.length] as number);
}
