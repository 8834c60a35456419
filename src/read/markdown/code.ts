import type { Node } from '../../dom/node.js';

/** How Prism, highlight.js, GitHub, Sphinx, Pandoc and SyntaxHighlighter name a language in `class`. */
const LANGUAGE_CLASS =
  /(?:^|\s)(?:lang(?:uage)?-|highlight-(?:source-|text-)?|sourceCode |brush: ?)([\w+#.-]+)/;
const LANGUAGE = /^(?!(?:none|default|rouge)$)[\w+#.-]{1,32}$/;

export function codeSpan(text: string): string {
  const fence = '`'.repeat(longestBackticks(text) + 1);
  const pad = text.startsWith('`') || text.endsWith('`') ? ' ' : '';
  return fence + pad + text + pad + fence;
}

/** The lines of a fenced block with an element's text; none if that is blank. */
export function codeBlock(text: string, element: Node): string[] {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const first = lines.findIndex((line) => line.trim() !== '');
  if (first < 0) return [];
  const fence = '`'.repeat(Math.max(longestBackticks(text) + 1, 3));
  return [fence + languageOf(element), ...lines.slice(first), fence];
}

function longestBackticks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
}

function languageOf(element: Node): string {
  // Only a wrapper speaks for the code: `lang-en` on a whole article does not.
  const wrapper = wrapperOf(element);
  const code = element.children.find(({ role }) => role.name === 'code');
  for (const holder of [code, element, wrapper, wrapper && wrapperOf(wrapper)]) {
    const name =
      holder?.attribute('data-language') ??
      holder?.attribute('data-lang') ??
      LANGUAGE_CLASS.exec(holder?.attribute('class') ?? '')?.[1];
    if (name && LANGUAGE.test(name)) return name;
  }
  return '';
}

function wrapperOf(element: Node): Node | null {
  const { parent } = element;
  return parent && /^(?:div|figure|pre)$/.test(parent.role.name) && !element.previousElement ? parent : null;
}
