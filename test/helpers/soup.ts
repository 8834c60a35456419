import fc from 'fast-check';

export const TAGS = (
  'a b i nobr font p div span li ul dd h1 pre listing textarea title script style xmp iframe noembed noframes ' +
  'noscript plaintext table tbody tr td th caption colgroup col select option optgroup form input button ' +
  'template svg math mi desc foreignObject annotation-xml linearGradient html head body frameset frame br img ' +
  'image meta hr marquee ruby rt SCRIPT Div x-é'
).split(' ');

const ATTRIBUTES = [
  ...[
    '',
    '',
    '',
    '',
    ' a',
    ' a=1 a=2',
    ' A="x" b=\'y\'',
    ' a = "&amp;&notit;&amp=" ',
    ' a=&lt',
    ' a=b/',
    '/',
    ' /',
    '/ ',
  ],
  ...[
    ' type=hidden',
    ' color=red',
    ' encoding="text/html"',
    ' xlink:href=x viewbox=1',
    ' =x',
    ' a="b"c',
    ' a=',
    ' "a\'<=`',
  ],
  ...[' a="\r\n"', ' a="', " a='", ' a="&#0;"', ' 1=2', ' __proto__=x', ' a/b', '\fa\t=\nb'],
];

export const PIECES = [
  ...[
    'x',
    'two words',
    ' ',
    '\n',
    '\n\n',
    '\r',
    '\r\n',
    '\t\f',
    'é😀',
    '\ud800',
    ' x ',
    '<',
    '>',
    '</',
    '/',
    '=',
    '"',
    "'",
    '-',
    '--',
    '!',
    ']]>',
  ],
  ...[
    '&',
    '&amp;',
    '&amp',
    '&notin',
    '&#10;',
    '&#13;',
    '&#32;',
    '&#x80;',
    '&#0;',
    '&#',
    '&#x',
    '&NewLine;',
    '&fjlig;',
    '&;',
    '&#xD800;',
  ],
  ...[
    '<!--',
    '-->',
    '--!>',
    '<!-->',
    '<!--->',
    '<!---->',
    '<!-- c -->',
    '<!--<!-->',
    '<!>',
    '<!x>',
    '<?pi?>',
    '</>',
    '</ x>',
    '<1',
    '<![CDATA[',
    '<![CDATA[ <b> ]]>',
  ],
  ...[
    '<!DOCTYPE html>',
    '<!doctype',
    '<!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN">',
    '<!DOCTYPE x "a>b">',
  ],
  ...[
    '<script><!--<script>',
    '</script',
    '</script ',
    '</scriptx>',
    '<script ',
    '</TITLE/>',
    '<a',
    '</a',
    '<a b',
  ],
];

const tag = fc
  .tuple(fc.constantFrom('<', '<', '</'), fc.constantFrom(...TAGS), fc.constantFrom(...ATTRIBUTES))
  .map((parts) => `${parts.join('')}>`);

/** Markup made of the syntax that tokenizers get wrong, cut off at any point. */
export const tagSoup = fc
  .tuple(
    fc.array(
      fc.oneof(
        { arbitrary: tag, weight: 100 },
        { arbitrary: fc.constantFrom(...PIECES), weight: 100 },
        { arbitrary: fc.constant('\0'), weight: 1 },
      ),
      { maxLength: 40, size: 'max' },
    ),
    fc.nat(12),
  )
  .map(([pieces, cut]) => pieces.join('').slice(0, cut > 6 ? 6 - cut : undefined));

const NESTED_TAGS = (
  'a a b b i font nobr span x-y div div p p h1 h2 ul li li dl dt dd section button fieldset form object pre ' +
  'select option optgroup table tbody tr td caption template noscript svg foreignObject script title iframe body'
).split(' ');
const LEAVES = [
  'x',
  ' ',
  ' y ',
  '&amp;',
  '<!--c-->',
  '<br>',
  '<hr>',
  '<input>',
  '<meta>',
  '</>',
  '<?x>',
  '</b>',
  '</p>',
];
const WRAPPERS = [
  ...NESTED_TAGS.map((name) => [name]),
  ...[
    ['table', 'tbody', 'tr', 'td'],
    ['table', 'tr', 'th'],
    ['tr', 'td'],
    ['ul', 'li'],
    ['select', 'option'],
  ],
  ...[['svg', 'foreignObject'], ['b', 'b', 'b'], Array(70).fill('span')],
];

const { content } = fc.letrec((tie) => ({
  content: fc.array(tie('node'), { maxLength: 4, size: 'max' }).map((nodes) => nodes.join('')),
  node: fc.oneof({ maxDepth: 5, depthSize: 'xlarge' }, fc.constantFrom(...LEAVES), {
    weight: 2,
    arbitrary: fc.tuple(fc.constantFrom(...WRAPPERS), tie('content'), fc.nat(4)).map(wrap),
  }),
}));

function wrap([names, inside, luck]) {
  const closed = luck === 0 ? names.slice(0, -1) : names;
  return `<${names.join('><')}>${inside}${closed.reduce((tags, name) => `</${name}>${tags}`, '')}`;
}

/** Markup that nests much as real pages do, so that plain elements and the others meet in every order. */
export const nestedSoup = fc
  .tuple(fc.constantFrom('<body>', '<!DOCTYPE html><body>', 'x', '<head>', ''), content)
  .map((parts) => parts.join(''));

const BYTES = [
  '\xc3\xa9',
  '\xe2\x82\xac',
  '\xf0\x9f\x98\x80',
  '\xef\xbb\xbf',
  '\xc3',
  '\xe2\x82',
  '\xf0\x9f',
  '\xed\xa0\x80',
  '\xc0\xbc',
  '\x81',
  '\xa0',
  '\xff',
  '\x1b$B',
  '\x1b(B',
];

/** Tag soup as bytes, with characters and broken pieces of them put in anywhere. */
export const byteSoup = fc
  .tuple(
    fc.oneof(tagSoup, nestedSoup),
    fc.array(fc.tuple(fc.nat(), fc.constantFrom(...BYTES)), { size: 'small' }),
  )
  .map(([html, insertions]) => {
    let binary = Buffer.from(html).toString('latin1');
    for (const [place, piece] of insertions) {
      const at = place % (binary.length + 1);
      binary = binary.slice(0, at) + piece + binary.slice(at);
    }
    return Buffer.from(binary, 'latin1');
  });
