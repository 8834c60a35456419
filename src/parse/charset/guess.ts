// The encoding of text that declares none and is not UTF-8.

import { decodeBytes, encodeText } from '../../support/encodings.js';
import { lazy } from '../../support/lazy.js';
import { isMisspelt, looksEastern, looksWestern } from './alphabets.js';
import { windows } from './windows.js';

const detector = lazy<typeof import('jschardet')>(() => require('jschardet'));

const WESTERN = 'windows-1252';
const EASTERN = /^(?:windows-125[0478]|iso-8859-2)$/;
/** What the web has used without saying so, by the detector's names and ours. */
const CANDIDATES: Readonly<Record<string, string>> = {
  cp1252: WESTERN,
  cp1250: 'windows-1250',
  cp1251: 'windows-1251',
  cp1253: 'windows-1253',
  cp1254: 'windows-1254',
  cp1255: 'windows-1255',
  cp1256: 'windows-1256',
  cp1257: 'windows-1257',
  cp1258: 'windows-1258',
  cp874: 'windows-874',
  'iso8859-2': 'iso-8859-2',
  'iso8859-5': 'iso-8859-5',
  'iso8859-6': 'iso-8859-6',
  'iso8859-7': 'iso-8859-7',
  'koi8-r': 'koi8-r',
  'koi8-u': 'koi8-u',
  cp866: 'ibm866',
  gb18030: 'gbk',
  big5hkscs: 'big5',
  cp932: 'shift_jis',
  euc_jis_2004: 'euc-jp',
  cp949: 'euc-kr',
};

const SAMPLE_BYTES = 8192;
/** Where the search for new words ends, so that a page which repeats a few is not read to its end. */
const MOST_WORDS = 20_000;
/** A word with a byte beyond ASCII. The second byte of a character may be a digit or one of `@[\]^_{|}~`. */
const WORD = /[a-zA-Z]{0,30}(?:[\x80-\xff][@-~]{0,30}|(?<=[\x81-\xfe])\d[\x81-\xfe]\d){1,2000}/g;
const NO_CHARACTER = /[\ufffd\x80-\x9f]/g;

interface Verdict {
  readonly encoding: string;
  readonly score: number;
  readonly westernScore: number;
  /** All the encodings that are possible, the likeliest first. */
  readonly ranking: readonly string[];
}

/** The likeliest legacy encoding. Where the bytes leave doubt, that is windows-1252. */
export function guessEncoding(bytes: Buffer): string {
  const words = sampleWords(bytes);
  const sample = Buffer.from(words.join(' '), 'latin1');
  const western = decodeBytes(sample, WESTERN);
  const misspelt = isMisspelt(western);
  if (!misspelt && looksWestern(western)) return WESTERN;
  const japanese = ['shift_jis', 'euc-jp'].find((encoding) => isKana(decodeBytes(sample, encoding)));
  if (japanese) return japanese;
  const verdicts = [verdictOn(sample), ...verdictsWithoutStrays(sample)];
  const best = verdicts.reduce((a, b) => (b.score > a.score ? b : a));
  const westernScore = Math.max(...verdicts.map((verdict) => verdict.westernScore));
  const margin = marginFor(best.encoding, sample, words.length);
  if (best.score > westernScore * margin) return best.encoding;
  const eastern = misspelt
    ? verdicts[0]?.ranking.find((encoding) => fitsEastern(sample, encoding))
    : undefined;
  return eastern ?? WESTERN;
}

/** Whether each byte that windows-1252 reads otherwise is a letter, and all are of one language. */
function fitsEastern(sample: Buffer, encoding: string): boolean {
  if (!EASTERN.test(encoding)) return false;
  const [text, western] = [decodeBytes(sample, encoding), decodeBytes(sample, WESTERN)];
  const changed = [...text].filter((character, at) => character !== western[at]).join('');
  return /^\p{L}+$/u.test(changed) && looksEastern(text);
}

/**
 * How many times better than windows-1252 an encoding must fit. Names from several Western languages fit
 * another Latin encoding up to twice as well by chance, and another script up to four times.
 */
function marginFor(encoding: string, sample: Buffer, words: number): number {
  if (!EASTERN.test(encoding)) return 5;
  if (looksEastern(decodeBytes(sample, encoding))) return 1.2;
  return words < 8 ? 2.2 : 1.6;
}

/** The detector takes nothing for Japanese whose characters all begin with the same bytes, as kana do. */
function isKana(text: string): boolean {
  const kana = text.match(/[ぁ-ー]/g)?.length ?? 0;
  return kana >= 6 && kana >= 0.75 * text.replace(/[ -~]/g, '').length;
}

/** The first distinct words that are not all ASCII. Markup and scripts would drown them. */
function sampleWords(bytes: Buffer): string[] {
  const words = new Set<string>();
  let size = 0;
  let seen = 0;
  for (const [, text] of windows(bytes)) {
    for (const [word] of text.matchAll(WORD)) {
      if (!words.has(word)) size += word.length;
      words.add(word);
      if (size >= SAMPLE_BYTES || ++seen >= MOST_WORDS) return [...words];
    }
  }
  return [...words];
}

function verdictOn(sample: Buffer): Verdict {
  const results = detector().chardet.detectAll(sample, {
    includeEncodings: Object.keys(CANDIDATES),
    ignoreThreshold: true,
    compatNames: false,
  });
  const [best] = results;
  return {
    encoding: CANDIDATES[best?.encoding ?? ''] ?? WESTERN,
    ranking: results.map(({ encoding }) => CANDIDATES[encoding ?? ''] ?? WESTERN),
    score: best?.confidence ?? 0,
    westernScore: results.find(({ encoding }) => encoding === 'cp1252')?.confidence ?? 0,
  };
}

/** The detector rules an encoding out for one stray byte. So each that has a few is also judged without them. */
function verdictsWithoutStrays(sample: Buffer): Verdict[] {
  const beyondAscii = sample.filter((byte) => byte > 0x7f).length;
  return Object.values(CANDIDATES).flatMap((encoding) => {
    const text = decodeBytes(sample, encoding);
    const clean = text.replace(NO_CHARACTER, '');
    const strays = text.length - clean.length;
    if (strays === 0 || (strays > beyondAscii / 16 && encoding !== WESTERN)) return [];
    const verdict = verdictOn(encodeText(clean, encoding));
    // An encoding that fits nearly as well and needs no such excuse is likelier.
    return [{ ...verdict, score: verdict.encoding === encoding ? verdict.score * 0.8 : 0 }];
  });
}
