// Backslashes in JSON that is being mended. JavaScript would drop a lone one, and `AC\DC` would lose a character.

/** An escape that JSON has, one that JavaScript's escapers write, or else a lone backslash. */
const BACKSLASH = /\\(?:(["/']|u[\da-fA-F]{4}|u\{[\da-fA-F]+\})|([\\bfnrt])|x([\da-fA-F]{2}))?/g;

/** Doubles the lone backslashes in a string's source. Returns `null` if it can be read in two ways. */
export function mendBackslashes(content: string): string | null {
  let hasLone = false;
  let hasDoubtful = false;
  let hidesLetter = false;
  const mended = content.replace(BACKSLASH, (sequence, _sure, doubtful, hex) => {
    hasLone ||= sequence === '\\';
    // A writer who left one backslash alone may have meant the `\n` of `C:\new\dir` as it stands, too.
    hasDoubtful ||= Boolean(doubtful ?? hex);
    // No escaper writes a letter or a digit in hex, so `\x64` may well be a folder.
    hidesLetter ||= Boolean(hex) && /[a-z\d]/i.test(String.fromCharCode(Number.parseInt(hex, 16)));
    return sequence === '\\' ? '\\\\' : sequence;
  });
  return hidesLetter || (hasLone && hasDoubtful) ? null : mended;
}
