import { Parser, type Token } from 'parse5';
import type { Adapter, DraftTypes } from './adapter.js';
import type { Draft, Placed } from './draft.js';

/**
 * parse5's tree construction. It hands its adapter only a token's text, so this passes on where that stands.
 */
export class Builder extends Parser<DraftTypes> {
  declare treeAdapter: Parser<DraftTypes>['treeAdapter'] & Adapter;

  override _insertCharacters(token: Token.CharacterToken & Placed): void {
    this.treeAdapter.textFrom = token.from ?? -1;
    super._insertCharacters(token);
  }

  override _appendCommentNode(token: Token.CommentToken & Placed, parent: Draft): void {
    this.treeAdapter.textFrom = token.from ?? -1;
    super._appendCommentNode(token, parent);
  }
}
