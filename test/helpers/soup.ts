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
