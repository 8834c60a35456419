// Writes the pieces of a selector so that a page's text stays text.

const IDENTIFIER = /^-?[\p{L}_][\p{L}\p{M}\p{N}_-]*$/u;

export function isIdentifier(text: string): boolean {
  return text.length <= 80 && IDENTIFIER.test(text);
}

/** The name of a tag or an attribute. */
export function escapedName(name: string): string {
  return name.replace(/[^\p{L}\p{M}\p{N}_-]/gu, '\\$&');
}

/** A step's string, in which a backslash is special only before a quote or another backslash. */
export function stepString(text: string): string {
  return `'${text.replace(/'|\\(?=['"\\]|$)/g, '\\$&')}'`;
}

export function attributeTest(name: string, operator: string, value: string): string {
  const escaped = value
    .replace(/['\\]/g, '\\$&')
    .replace(/\p{Cc}/gu, (c) => `\\${c.charCodeAt(0).toString(16)} `);
  return `[${escapedName(name)}${operator}${isIdentifier(value) ? value : `'${escaped}'`}]`;
}

export function escapedRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
