// What each fuzzer starts from, and what it checks. Besides those checks, only a ShamanError may be thrown.

import assert from 'node:assert/strict';
import JSON5 from 'json5';
import { numberedName, suggestedName } from '../../src/download/names.js';
import { readMetaparameters } from '../../src/http/request/fragment.js';
import { METAPARAMETERS } from '../../src/http/request/metaparameters.js';
import { parseHtml, parseJson, parseXml, ShamanError } from '../../src/index.js';
import { PSEUDO_CLASSES } from '../../src/selector/steps/registry.js';
import { readNow } from '../../src/values/dates/machine.js';
import { readDate } from '../../src/values/dates/read.js';
import { readNumber } from '../../src/values/numbers/read.js';
import { lossesOf } from '../helpers/round-trip.js';
import { PIECES, TAGS } from '../helpers/soup.js';
import { ourTree, stockTree, treesOfBytes } from '../helpers/trees.js';
import { PAGE_DATA } from './page-data.js';
import { xpath } from './xpath.js';

const url = 'https://a.test/dir/';
const HTML = `<!DOCTYPE html><html lang=en><h1 id=a>T</h1><div class="m x">0<hr>1<b title='{"a":[1]}'>b</b><hr><!--<i>c</i>--></div>
  <table><tr><th colspan=2>h<tr><td><a href="/p?q=1">l</a></table><form><input name=a checked type=radio><select><option>o</select></form>
  <script type=application/ld+json>{"a":"<p>x</p>"}</script><script>x = {a: f(), b: [1,,2]}</script><template><p>t</template><svg><a href=#></a></svg>`;
const DOCUMENTS = [
  parseHtml(HTML, { url }),
  parseJson('{"a":{"b":[1,"<b>x</b>",null]},"p":"/x"}'),
  parseXml('<a x:y="1"><x:b>1</x:b><![CDATA[{}]]></a>'),
];

/** The result, or `undefined` if the input is refused in good order. */
function unlessRefused(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof ShamanError) return undefined;
    throw error;
  }
}

const ARGUMENTS = {
  string: 'a',
  token: 'a',
  attribute: 'title',
  regex: '"."',
  integer: '-1',
  count: '1',
  nth: '2n of b',
  formula: 'odd',
};
const STEPS = [...PSEUDO_CLASSES].map(([name, { params = [] }]) =>
  params.length === 0 ? `:${name}` : `:${name}(${params.map((param) => ARGUMENTS[param] ?? '*').join(';')})`,
);

export const TARGETS = {
  xpath,
  ...PAGE_DATA,
  selectors: {
    seeds: [
      'div.m > b[title^="{" i] ~ hr',
      '/* > *, #a + *',
      ':not(:has(> a, b):is(p))',
      "script:json-token('x =') b",
      'x|b[*|y]',
      "[id%='a\\d?']",
      ...STEPS.map((step) => `*${step}`),
    ],
    words: [
      ...STEPS,
      ...' ,;>+~/*|.#:()[]"\'\\=',
      '%=',
      '\\61 ',
      '\\0',
      '\\110000',
      ':not(',
      'div',
      'b',
      'a',
      '99999999999999999999',
      '©',
    ],
    check(selector) {
      for (const page of DOCUMENTS) {
        const all = page.findAll(selector);
        assert.equal(page.findSingle(selector)?.outerHtml, all[0]?.outerHtml);
        for (const node of all.slice(0, 2)) {
          node.matches(selector);
          node.tryGetLinkUrl();
          node.tryGetImageUrl();
          unlessRefused(() => node.getJson());
          unlessRefused(() => node.getTable());
        }
        String(page.explain(selector));
        unlessRefused(() => page.getValue(selector));
      }
    },
  },

  html: {
    seeds: [
      HTML,
      ...TAGS.map((tag) => `<${tag} a=1 b="&amp;">x\r\n</${tag}> y`),
      '<script><!--<script></script>--></script>',
    ],
    words: [...PIECES, ...TAGS.flatMap((tag) => [`<${tag}>`, `</${tag}>`])],
    check(html) {
      for (const fragment of [false, true]) {
        assert.ok(ourTree(html, fragment) === stockTree(html, fragment), "The tree is not parse5's.");
      }
      // As Latin-1, any character beyond ASCII makes invalid UTF-8.
      for (const bytes of [Buffer.from(html), Buffer.from(html, 'latin1')]) {
        const [ours, stock] = treesOfBytes(bytes, 'utf-8');
        assert.ok(ours === stock, "The tree from bytes is not parse5's.");
      }
      if (html.length < 999) parseHtml(Buffer.from(html, 'latin1')).getText();
      parseXml(html).getText();
    },
  },

  markdown: {
    seeds: [
      '<h2>a <a href="/b(c)">d</a></h2><p>e<b>f.</b><i>「g」</i><s>h</s><br><code>i`</code><img src=j.jpg alt=k>',
      '<ol start=9><li>a<ul><li><p>b<blockquote>c<hr></blockquote></ul><li><pre class=lang-js>d\n e</pre></ol>',
      '<table><caption>a<tr><th colspan=2>b<tr><td rowspan=2>c<td hidden>d<td><a href=e>f</a><tr><td>g</table>',
    ],
    words: [
      ...'*_~`\\[]()<>!#&|:-+=.@/ \n\t\xa0\xad中😀',
      ...'b i s code p div li ul ol blockquote td tr'.split(' ').flatMap((tag) => [`<${tag}>`, `</${tag}>`]),
      ...['<br>', '&lt;b>', '&amp;lt;', '&#13;', '1. ', '---', '](', ']:', 'http://a.com', 'www.', 'a@b.com'],
      ...['[a](javascript:b)', 'javascript:', ' hidden'],
    ],
    check(html) {
      const parse = (text) => parseHtml(text, { url });
      const page = parse(html);
      unlessRefused(() => page.getMarkdown({ visible: true }));
      const markdown = page.getMarkdown();
      if (html.length > 999) return;
      const excused = [
        // Markdown has no link inside code or a link, and no heading inside a heading.
        ...(page.findSingle(':is(pre, a) a') ? ['links'] : []),
        ...(page.findSingle(':is(pre, h1, h2) :is(h1, h2)') ? ['headings'] : []),
        // As in a browser, a caption moves to the top of its table.
        ...(page.findSingle('* + caption') ? ['words', 'headings', 'links'] : []),
      ];
      const losses = lossesOf(page, markdown, parse).filter((loss) => !excused.includes(loss));
      assert.deepEqual(losses, []);
    },
  },

  literals: {
    seeds: [
      '{"a":[1,-2.5e3,true,null,"x\\n\\u00e9"],"b":{}}',
      "{a:!0,'b':[,.5,0x1F,],c:void 0,/*c*/d:`t`}",
      '{f:function(a){return /[}]/.test("}")},g:a?b:c,h(){},...i}',
      'JSON.parse(\'{"a":"\\\\x"}\')',
    ],
    words: [
      ...'{}[](),:;"\'`\\/*+-!?. \n',
      '${',
      '//',
      '/*',
      '*/',
      '\\u',
      '\\u{',
      '\\x',
      '\\\n',
      '=>',
      'JSON.parse("',
      'function',
      'class ',
      'null',
      '__proto__',
      '1e',
      '9',
      'x=',
      '<!--',
      ']]>',
      '&quot;',
    ],
    check(text) {
      const root = unlessRefused(() => parseJson(`\ufeff${text}`));
      const value = root?.getJson();
      if (text.length < 999 && !/\d{16}|0x[\da-f]{14}|[\u2028\u2029]/i.test(text)) {
        const [expected] = attempt(() => [JSON5.parse(text)]) ?? [];
        if (expected !== undefined) assert.deepEqual(value, expected);
      }
      const page = parseHtml(`<script type=application/ld+json>${text}</script>`);
      for (const step of [':ldjson', ':json-token(:)', ':json-token([)', ':json-token-all(:)']) {
        unlessRefused(() => page.findAll(`script${step}`));
      }
    },
  },

  metaparameters: {
    seeds: [
      '$post-q=a b&top&$timeout=5',
      '$json-post-a..0.b~={c:[1]}&$json-post.d=e',
      '$json-query-v.a=1&$header-A=b&$cookie-c=d',
      '$formbutton=x&$form-a=1&$assert-selector=h1 + #b',
    ],
    words: [
      ...Object.keys(METAPARAMETERS).flatMap((name) => [`&$${name}`, `&$${name}a=`]),
      ...'&=$%.~#[]{}( \n',
      '..',
      '..9999',
      '%24',
      '%ff',
      '%0A',
      '__proto__',
      '~=',
    ],
    check(fragment) {
      const { orders } = readMetaparameters(`${url}#${fragment}`);
      for (const json of [orders.jsonBody, ...orders.jsonQuery.values()]) if (json) JSON.parse(String(json));
      // Whatever a page puts in a link, following it gives no orders.
      const link = parseJson(JSON.stringify(`#${fragment}`), { url }).getLinkUrl();
      assert.deepEqual(readMetaparameters(link).orders, readMetaparameters(url).orders);
    },
  },

  names: {
    seeds: [
      'attachment; filename="a;b.pdf"',
      "attachment; filename*=UTF-8''%E2%82%AC.tar.gz; filename=plan (2).pdf",
      'filename=..\\..\\con.txt',
    ],
    words: [
      ...'/\\.;="\' \0\t:',
      '..',
      '%2F',
      '%5C',
      '%00',
      '%2e',
      '%e9',
      '\xc3\xa9',
      '%F0%9F%98%80',
      'nul',
      'COM1',
      'filename=',
      "filename*=utf-16''",
      '%E2%80%AE',
    ],
    check(text) {
      const address = new URL(url);
      address.pathname = text;
      for (const disposition of [Buffer.from(text).toString('latin1'), undefined]) {
        const first = suggestedName(
          { headers: { 'content-disposition': disposition, 'content-type': 'text/plain' } },
          address,
        );
        for (const name of [first, numberedName(first, 12)]) {
          assert.ok(
            name.length > 0 && name.isWellFormed() && Buffer.byteLength(name) <= 255,
            `${name} has the wrong length.`,
          );
          assert.doesNotMatch(name, /^[. ]|[. ]$|[/\\<>:"|?*\p{Cc}]|^(con|nul|aux|prn|com\d|lpt\d)(\.|$)/iu);
        }
      }
    },
  },

  numbers: {
    seeds: [
      '$1,299.00',
      '1.299,00 €',
      '1 299 kr',
      "CHF 1'299.50",
      '−5',
      '₹1,29,999',
      '7,50',
      '1.5e3',
      '١٢٫٥',
      '($2.5 million)',
      '64, 90 zł',
      '80,25- EUR',
      '3千万',
      '<b>$18</b><sup>50</sup><i hidden>1</i>',
    ],
    words: [
      ..."0123456789.,' -−eE$\xa0’()kM€万²",
      '000',
      ',000',
      ' 000',
      'e999',
      ' mil',
      'USD',
      '<sup>',
      '</b>',
      '<p>',
      '<i class=sr-only>',
    ],
    check(text) {
      for (const clues of [{}, { locale: 'de', accounting: true }, { language: () => text.slice(0, 20) }]) {
        const value = readNumber(text, clues);
        assert.ok(
          typeof value === 'number' ? Number.isFinite(value) : value.reason(text).length > 0,
          `The value is ${value}.`,
        );
      }
      const page = parseHtml(text);
      for (const regex of [undefined, /\d+/])
        unlessRefused(() => page.extract({ n: { type: 'number', regex } }));
    },
  },

  dates: {
    seeds: [
      '2024-05-01T14:30:00.5+02:00',
      'Wed, 01 May 2024 14:30:00 GMT',
      'Posted May 1st, 2024 at 2:30 p.m. ET',
      '03/04/24',
      '1. Mai 2024 um 14 Uhr',
      '2024年5月1日 14時30分',
      '3 days ago',
      'yesterday at 9:00',
      'in 2 hours',
      '1714573800',
      '/Date(1714573800000)/',
    ],
    words: [
      ...'0123456789 .,:/-+TZ(',
      '24',
      '31',
      '9999',
      ' May ',
      ' am',
      ' years ago',
      ' now ',
      'UTC',
      '\ufffc',
    ],
    check(text) {
      const now = () => readNow('2024-05-01T14:30:00Z');
      for (const locale of [undefined, 'de']) {
        const value = readDate(text, { locale, now, isFromProgram: () => true });
        if (typeof value !== 'string') assert.ok(value.reason(text).length > 0);
        else assert.equal(readDate(value), value);
      }
    },
  },
};

function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export const checkInput = (target, input) => unlessRefused(() => TARGETS[target].check(input));
