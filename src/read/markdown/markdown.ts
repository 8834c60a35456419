import { describe } from '../../dom/markup.js';
import { detach } from '../../support/strings.js';
import { Missing, type Reader } from '../lookup.js';
import { Converter } from './convert.js';

/** How to write a node as Markdown. */
export interface MarkdownOptions {
  /** Leave out what the markup hides: the hidden parts of the node, and hidden matches. Default `false`. */
  visible?: boolean;
}

/** Reads a node as GitHub-flavoured Markdown. */
export function markdownReader({ visible = false }: MarkdownOptions): Reader<string> {
  return (node) =>
    detach(new Converter(node, visible).convert()) ||
    new Missing(() => `${describe(node)} has no ${visible ? 'visible ' : ''}text or image.`);
}
