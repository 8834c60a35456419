import { lazy } from '../lazy.js';
import { type Binary, byCharacter, type Codec, iconv, REPLACEMENT, toBytes } from './codec.js';

/** What the Encoding Standard says about an encoding, where iconv-lite does not know it or departs from it. */
interface Rules {
  /** The bytes that are read as one character or one error. After an error, iconv-lite skips just one. */
  readonly sequence: RegExp;
  /** The name under which iconv-lite has the right decoder. */
  readonly decoder?: string;
  /** In iconv-lite's text, what may be wrong. By default that is only the mark of an error. */
  readonly suspect?: RegExp;
  /** The character of a sequence that iconv-lite misreads. */
  readonly read?: (sequence: Binary) => string | undefined;
  /** The bytes of characters that iconv-lite miswrites, or `null` for those that have none. */
  readonly written?: Readonly<Record<string, Binary | null>>;
  /** The sequences that are read but never written. */
  readonly readOnly?: RegExp;
}

const PAIR = /[\x81-\xfe].?|[\x80\xff]/gs;

/** The 2022 edition of GB 18030 gave these pairs real characters in place of private ones. */
const GB_2022 = {
  pairs: 'a6d9a6daa6dba6dca6dda6dea6dfa6eca6eda6f3fe59fe61fe66fe67fe6dfe7efe90fea0',
  chars: '︐︒︑︓︔︕︖︗︘︙龴龵龶龷龸龹龺龻',
};

function chinese(): Rules {
  const pairs = Buffer.from(GB_2022.pairs, 'hex').toString('latin1').match(/../gs) as Binary[];
  const revised = new Map(pairs.map((pair, index) => [pair, GB_2022.chars.charAt(index)]));
  const isUnassigned = (four: Binary) => (four > '\x841\xa49' && four < '\x900\x810') || four > '\xe32\x9a5';
  return {
    sequence: /[\x81-\xfe](?:\d[\x81-\xfe]\d|\d[\x81-\xfe]?$|\D)?|[\x80\xff]/g,
    decoder: 'gb18030',
    suspect: /[\ufffd\ud800-\udfff\ue78d-\ue864]/,
    read: (bytes) => (bytes.length === 4 && isUnassigned(bytes) ? REPLACEMENT : revised.get(bytes)),
    written: { '\ue5e5': null, ...Object.fromEntries([...revised].map(([pair, char]) => [char, pair])) },
  };
}

/** iconv-lite stops short of the last row of the characters that Shift_JIS leaves to users. */
function lastPrivateRow(sequence: Binary): string | undefined {
  if (!/^\xf9[@-~\x80-\xfc]/.test(sequence)) return undefined;
  const trail = sequence.charCodeAt(1);
  return String.fromCharCode(0xe69c + trail - (trail < 0x7f ? 0x40 : 0x41));
}

const RULES: Readonly<Record<string, () => Rules>> = {
  gb18030: chinese,
  gbk: () => ({ ...chinese(), readOnly: /.../s }),
  big5: () => ({ sequence: PAIR, readOnly: /^[\x81-\xa0]/ }),
  'euc-kr': () => ({ sequence: PAIR }),
  'euc-jp': () => ({
    sequence: /\x8f[\xa1-\xfe].?|[\x8e\x8f\xa1-\xfe].?|[\x80-\xff]/gs,
    written: { '\u2212': '\xa1\xdd' },
    readOnly: /^\x8f/,
  }),
  shift_jis: () => ({
    sequence: /[\x81-\x9f\xe0-\xfc].?|[\x80-\xff]/gs,
    read: lastPrivateRow,
    written: { '\u2212': '\x81\x7c' },
  }),
};

/** The codec of a Chinese, Japanese or Korean encoding without states, or `undefined` for any other. */
export function multiByte(encoding: string): Codec | undefined {
  const rules = RULES[encoding]?.();
  return rules && { decode: decoder(rules.decoder ?? encoding, rules), encode: encoder(encoding, rules) };
}

function decoder(name: string, { sequence, suspect = /\ufffd/, read }: Rules): Codec['decode'] {
  const decode = (bytes: Buffer) => iconv().decode(bytes, name);

  /** The text of a sequence, or `null` if iconv-lite reads it rightly. */
  function correction(binary: Binary): string | null {
    const known = read?.(binary);
    if (known !== undefined) return known;
    if (!decode(toBytes(binary)).includes(REPLACEMENT)) return null;
    // An ASCII byte that ends a broken sequence is itself, such as the `<` of the next tag.
    const last = binary.slice(-1);
    return last < '\x80' && !(name === 'gb18030' && /\d/.test(last)) ? REPLACEMENT + last : REPLACEMENT;
  }

  return (bytes) => {
    const whole = decode(bytes);
    if (!suspect.test(whole)) return whole;
    const corrections = new Map<Binary, string | null>();
    let text = '';
    let from = 0;
    for (const { 0: binary, index } of bytes.toString('latin1').matchAll(sequence)) {
      let corrected = corrections.get(binary);
      if (corrected === undefined) {
        corrected = correction(binary);
        corrections.set(binary, corrected);
      }
      if (corrected === null) continue;
      text += index > from ? decode(bytes.subarray(from, index)) + corrected : corrected;
      from = index + binary.length;
    }
    return text + decode(bytes.subarray(from));
  };
}

function encoder(name: string, { written, readOnly }: Rules): Codec['encode'] {
  // A character that iconv-lite spells in a forbidden way may have a second spelling.
  const allowedPairs = lazy(() => {
    const pairs = new Map<string, Binary>();
    for (let code = 0xfefe; code >= 0x8140; code--) {
      const pair = String.fromCharCode(code >> 8, code & 0xff);
      if (!readOnly?.test(pair)) pairs.set(iconv().decode(toBytes(pair), name), pair);
    }
    return pairs;
  });
  return byCharacter((char) => {
    const known = written?.[char];
    if (known !== undefined) return known ?? undefined;
    const binary = iconv().encode(char, name).toString('latin1');
    if (binary === '?') return undefined;
    return readOnly?.test(binary) ? allowedPairs().get(char) : binary;
  });
}
