/** The words that any browser's `User-Agent` has. Crawlers copy them, but they name no crawler. */
const BOILERPLATE =
  /^(?:mozilla|compatible|applewebkit|khtml|gecko|chrome|safari|firefox|edge?|opr|version|mobile|msie|trident|windows|win64|wow64|x64|x11|linux|ubuntu|android|macintosh|intel|iphone|ipad|cpu|rv|[uk])$/;

/** The lower-case name at the start of a product, such as `hatbot` for `HatBot/2`, or nothing. */
export function productToken(product: string): string {
  return /^[\w.-]*/.exec(product)?.[0].toLowerCase() ?? '';
}

/** The names under which a robots.txt may address the sender of a `User-Agent` header, the best first. */
export function productTokens(header: string): string[] {
  const tokens = header
    .split(/(\([^()]*\))/)
    .flatMap((part) => (part.startsWith('(') ? productsInComment(part) : part.split(/[\s;,]+/)))
    .filter((product) => !/:\/\/|@|^www\./i.test(product))
    .map(productToken)
    .filter((token) => token !== '');
  const own = tokens.filter((token) => !BOILERPLATE.test(token));
  return own.length > 0 ? own : tokens.slice(0, 1);
}

/** A comment may hold prose too. A product there opens an item, or it has a version. */
function productsInComment(comment: string): string[] {
  return comment.split(/[();,]|\bcompatible\b/i).flatMap((item) => {
    const words = item.trim().split(/\s+/);
    return words[0] === 'like' ? [] : words.filter((word, index) => index === 0 || word.includes('/'));
  });
}
