import { Kind, NONE } from '../../dom/storage.js';
import type { Adapter, Parser } from './adapter.js';
import { attributesBetween } from './attributes.js';
import { contextOf } from './context.js';
import type { Draft } from './draft.js';
import type { Name } from './names.js';
import type { Order } from './order.js';
import { FLOW, NOWHERE, SELECT, TEXT, type TextMode } from './rules.js';
import { sendComment, sendEndTag, sendStartTag, sendText } from './tokens.js';

/**
 * Builds the tree from tokens. An element that is opened and closed plainly leaves parse5's state as it was,
 * so it goes straight into the draft. At any other token, parse5 is first given the start tags that are still
 * open and that it has not seen. It is then in the very state that all the tokens would have led to.
 */
export class Builder {
  private context = NOWHERE;
  /** How many open elements parse5 has not seen. The lists have the name, row and outer context of each. */
  private unseen = 0;
  private readonly names: Name[] = [];
  private readonly rows: number[] = [];
  private readonly contexts: number[] = [];

  constructor(
    readonly parser: Parser,
    private readonly adapter: Adapter,
    private readonly draft: Draft,
    private readonly order: Order,
  ) {}

  /** The tag's attributes are the last in the draft. Returns how to tokenise what follows. */
  startTag(name: Name, nameIndex: number, firstAttribute: number, selfClosing: boolean): TextMode {
    const { draft } = this;
    const { rule } = name;
    while ((this.context & rule.places) === 0 || (this.context & rule.unless) !== 0) {
      if (!this.innermost?.rule.endedBy.includes(name.text))
        return this.askParser(name, firstAttribute, selfClosing);
      this.close();
    }
    const row = draft.open(Kind.Html, nameIndex, firstAttribute, draft.nextAttribute);
    if (rule.isControl) this.noteForm(row);
    if (rule.isVoid) draft.close();
    else {
      this.names[this.unseen] = name;
      this.rows[this.unseen] = row;
      this.contexts[this.unseen++] = this.context;
      this.context = (this.context & ~rule.clears) | rule.sets;
    }
    return rule.mode;
  }

  endTag(name: Name): void {
    if (this.innermost?.text === name.text) this.close();
    else {
      sendEndTag(this.handOver(), name);
      this.takeBack();
    }
  }

  /** `isGap` says that the text is only whitespace, and that a tag ends it. That is plain in every place. */
  text(from: number, to: number, isEscaped: boolean, isGap: boolean): void {
    const { draft, context } = this;
    if (isGap ? context !== NOWHERE : (context & (FLOW | SELECT | TEXT)) !== 0) {
      const previous = this.order.textBefore(draft.current, 0);
      if (previous) draft.extendText(previous, draft.html.data(from, to, isEscaped));
      else draft.span(from, to, isEscaped);
    } else {
      sendText(this.handOver(), draft.html.data(from, to, isEscaped));
      this.takeBack();
    }
  }

  comment(from: number, to: number): void {
    if (this.context !== NOWHERE) this.draft.leaf(Kind.Comment, from, to);
    else {
      sendComment(this.handOver(), this.draft.html.data(from, to, false));
      this.takeBack();
    }
  }

  /** Brings parse5 up to date, so that it can take the next tokens. */
  handOver(): Parser {
    const { adapter, parser } = this;
    for (let index = 0; index < this.unseen; index++) {
      adapter.existing = this.rows[index] as number;
      sendStartTag(parser, this.names[index] as Name, adapter.getAttrList(adapter.existing), false);
    }
    adapter.existing = NONE;
    this.unseen = 0;
    return parser;
  }

  /** Goes on from the state that parse5 is now in. */
  takeBack(): void {
    this.context = contextOf(this.parser);
    if (this.context !== NOWHERE) this.order.enter(this.parser.openElements.currentTmplContentOrNode);
  }

  private get innermost(): Name | undefined {
    return this.unseen > 0 ? this.names[this.unseen - 1] : undefined;
  }

  private close(): void {
    this.draft.close();
    this.context = this.contexts[--this.unseen] as number;
  }

  private askParser(name: Name, firstAttribute: number, selfClosing: boolean): TextMode {
    const attributes = attributesBetween(this.draft, firstAttribute, this.draft.nextAttribute);
    sendStartTag(this.handOver(), name, attributes, selfClosing);
    this.takeBack();
    return this.parser.tokenizer.state as TextMode;
  }

  private noteForm(control: number): void {
    const { formElement, openElements } = this.parser;
    if (formElement && openElements.tmplCount === 0) this.adapter.formOwners.set(control, formElement);
  }
}
