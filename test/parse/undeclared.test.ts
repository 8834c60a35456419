import { describe, expect, test } from 'vitest';
import { getHtml, getJson, parseHtml, parseJson, parseXml } from '../../src/index.js';
import { encodeText } from '../../src/support/encodings.js';
import { serve, startScript } from '../helpers/sandbox.js';
import { typed } from '../helpers/server.js';

/** Joins text, as UTF-8, with bytes. */
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const paragraph = (...parts) => parseHtml(join('<p>', ...parts)).getNode('p').textContent;
const served = async (type, body) => (await serve({ '/': typed(type, body) })).url;

const TEXTS = [
  ['windows-1251 koi8-r ibm866 iso-8859-5', 'Зимние шапки снова в продаже, доставка по городу бесплатная.'],
  ['windows-1251 koi8-u', 'Зимові капелюхи знову є у продажу, доставка містом безкоштовна.'],
  ['windows-1253 iso-8859-7', 'Τα χειμερινά καπέλα είναι ξανά διαθέσιμα και η αποστολή είναι δωρεάν.'],
  ['windows-1255', 'כובעי החורף חזרו למלאי והמשלוח בתוך העיר הוא בחינם.'],
  ['windows-1256', 'عادت قبعات الشتاء إلى المتجر والتوصيل داخل المدينة مجاني.'],
  ['windows-874', 'หมวกกันหนาวกลับมาวางขายอีกครั้ง และจัดส่งฟรีภายในเมือง'],
  [
    'windows-1250 iso-8859-2',
    'Zimowe czapki są już w sprzedaży, a wysyłka zamówień będzie bezpłatna również jesienią.',
  ],
  [
    'windows-1250 iso-8859-2',
    'Zimní čepice jsou opět v prodeji a doručení po městě může být příští týden zdarma.',
  ],
  ['windows-1254', 'Kışlık şapkalar yeniden satışta ve şehir içi gönderim artık ücretsiz değil.'],
  ['shift_jis euc-jp iso-2022-jp', '冬の帽子が再入荷しました。市内への配送は無料です。'],
  ['shift_jis euc-jp', 'オンラインショッピング'],
  ['gbk', '冬季帽子重新上架，市内订单免费送货，欢迎大家选购。'],
  ['big5', '冬季帽子重新上架，市內訂單免費送貨，歡迎大家選購。'],
  ['euc-kr', '겨울 모자가 다시 입고되었습니다. 시내 배송은 무료입니다.'],
].flatMap(([encodings, text]) => encodings.split(' ').map((encoding) => [encoding, text]));

describe('legacy text without a declaration', () => {
  test.each(TEXTS)('%s: %s', (encoding, text) => {
    expect(paragraph(encodeText(text, encoding))).toBe(text);
  });

  test.each([
    ...['İstanbul', 'Giriş yap', 'Doğum günü'].map((text) => ['windows-1254', text]),
    ...[
      'Wiadomości ze świata',
      'Hírek és időjárás',
      'Coş de cumpărături',
      'Cena 120 Kč',
      'Početna, način',
    ].map((text) => ['windows-1250', text]),
  ])('a few words in %s are known by their spelling: %s', (encoding, text) => {
    expect(paragraph(encodeText(text, encoding))).toBe(text);
  });

  // The same bytes are the Romanian word "Hoţ", and the detector prefers that.
  test.fails('a lone Turkish ş is told from the Romanian ţ', () => {
    expect(paragraph(encodeText('Hoş geldiniz', 'windows-1254'))).toBe('Hoş geldiniz');
  });

  test.each([
    'café',
    'café \x81 crème \x8d\x9d',
    '£5 – €6',
    '½ cup at 350°F',
    '«\xa0café\xa0»',
    '„Spaß“',
    '«CAFÉ»',
    'ÅÄÖ åäö',
    '20ºC, Exmº Sr., nº 5',
    'O dossiê está no divã do ateliê da irmã',
    'Informações e promoções',
    'Õhtu on käes ja päike loojub',
    'Alþýðulýðveldið',
    'Les œufs de Wœrth, la deuxième pièce',
    'àéèìòù',
    'Þórður á þrjú börn',
    '• a • b •••',
    'Niccolò Škoda, Zoë Müller and Søren Núñez',
    'Përshkrimi i një dhome është në të majtë',
  ])('%s stays windows-1252', (text) => {
    expect(paragraph(encodeText(text, 'windows-1252'))).toBe(text);
  });

  test.each([
    ['gbk', 0xff],
    ['shift_jis', 0xfd],
    ['euc-kr', 0x80],
    ['windows-1253', 0xd2],
  ])('a stray byte in %s costs one character', (encoding, stray) => {
    const [, text] = TEXTS.find(([name]) => name === encoding);
    expect(paragraph(encodeText(text, encoding), [stray])).toBe(`${text}\ufffd`);
  });

  test('the text is found behind any amount of script', () => {
    const [[encoding, text]] = TEXTS;
    const page = `<script>${'var a = "\xa0"; '.repeat(5000)}${'f(1); '.repeat(100_000)}</script><p>${text}`;
    expect(parseHtml(encodeText(page, encoding)).getValue('p')).toBe(text);
  });
});

describe('damaged UTF-8', () => {
  test.each([
    [['é ', [0xff]], 'é \ufffd'],
    [['Jos', [0xe9], ' 日本語'], 'Jos\ufffd 日本語'],
    [['it’s ', [0x92], ' 😀'], 'it’s \ufffd 😀'],
    [['д', [0xd0]], 'д\ufffd'],
    [['caf', [0xc3]], 'caf\ufffd'],
    [['wait', [0xe2, 0x80]], 'wait\ufffd'],
    [['x'.repeat(16_379), '日本', [0x80]], `${'x'.repeat(16_379)}日本\ufffd`],
  ])('costs one character, case %#', (parts, text) => {
    expect(paragraph(...parts)).toBe(text);
    expect(parseXml(join('<p>', ...parts)).getValue('p')).toBe(text);
  });

  test('costs one character of JSON', () => {
    expect(parseJson(join('["Zoë", "a', [0xff], 'b"]')).getJson()).toEqual(['Zoë', 'a\ufffdb']);
  });
});

test.each([
  ['application/json; charset=iso-8859-1', join('["Zoë 日本"]'), 'Zoë 日本'],
  ['application/json; charset=gbk', join('["日本"]'), '日本'],
  ['application/json; charset=utf-16', join('["да"]'), 'да'],
  ['text/html; charset=windows-1251', join('["да"]'), 'да'],
  ['application/json; charset=iso-8859-1', join('["Zoë', [0xff], '"]'), 'Zoë\ufffd'],
  ['application/json; charset=iso-8859-1', join('["Zo', [0xeb], '"]'), 'Zoë'],
  ['application/json; charset=win-1251', encodeText('["да"]', 'windows-1251'), 'да'],
  ['application/json; charset=iso-2022-jp', encodeText('["あ"]', 'iso-2022-jp'), 'あ'],
  ['application/json; charset=utf-8', Buffer.from('["да"]', 'utf16le'), 'да'],
])('JSON served as %s, case %#', async (type, body, text) => {
  expect(await getJson(await served(type, body))).toEqual([text]);
});

describe('UTF-32', () => {
  const little = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);
  const big = (text) => little(text).swap32();

  test.each([
    ['utf-32le', little, '\ufeff'],
    ['utf-32le', little, ''],
    ['utf-32be', big, '\ufeff'],
    ['utf-32be', big, ''],
  ])('%s is known by its mark or its zeros, case %#', async (encoding, encode, mark) => {
    const html = encode(`${mark}<p>д😀`);
    expect(parseHtml(html, { encoding: 'utf-32' }).getValue('p')).toBe('д😀');
    expect(parseJson(encode(`${mark}"д😀"`)).getJson()).toBe('д😀');
    for (const type of ['', 'text/html; charset=utf-32']) {
      const page = await getHtml(await served(type, html));
      expect([page.getValue('p'), page.response.encoding]).toEqual(['д😀', encoding]);
    }
  });
});

test.each([
  ['UTF-8', join('<p>да'), ''],
  ['damaged UTF-8', join('<p>да', [0xff]), ''],
  ['Western text', encodeText('<p>café', 'windows-1252'), 'iconv-lite'],
  ['declared text', encodeText('<meta charset=cp1251>привет', 'windows-1251'), 'iconv-lite'],
  ['undeclared text', encodeText('<p>привет', 'windows-1251'), 'iconv-lite jschardet'],
])('%s loads no more than it needs', async (_, bytes, packages) => {
  const { done } = startScript(`
    import { createRequire } from 'node:module';
    (await import('shaman-ts')).parseHtml(new Uint8Array([${[...bytes]}]));
    const loaded = Object.keys(createRequire(process.cwd() + '/').cache).join();
    console.log(['iconv-lite', 'jschardet'].filter((name) => loaded.includes(name)).join(' '));`);
  expect((await done).stdout).toBe(`${packages}\n`);
});
