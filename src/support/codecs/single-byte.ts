import { byCharacter, type Codec, iconv, REPLACEMENT } from './codec.js';

const ICONV_NAMES: Readonly<Record<string, string>> = {
  'iso-8859-8-i': 'iso-8859-8',
  'x-mac-cyrillic': 'macukraine',
  'x-user-defined': 'ascii',
};

/** The bytes for which iconv-lite has an older edition of the encoding than the Encoding Standard. */
const REVISED: Readonly<Record<string, Readonly<Record<number, string>>>> = {
  'koi8-u': { 174: 'ў', 190: 'Ў' },
  macintosh: { 189: '\u03a9', 219: '€', 240: '\uf8ff' },
  'x-mac-cyrillic': { 255: '€' },
};

export function singleByte(encoding: string): Codec {
  const decode = (bytes: Buffer) => iconv().decode(bytes, ICONV_NAMES[encoding] ?? encoding);
  const theirs = [...decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)))];
  const table = theirs.map((char, byte) => {
    if (char !== REPLACEMENT) return REVISED[encoding]?.[byte] ?? char;
    if (encoding === 'x-user-defined') return String.fromCharCode(0xf700 + byte);
    // The standard fills the gaps below 0xA0, such as 0x81 in windows-1252, with control characters.
    return byte < 0xa0 ? String.fromCharCode(byte) : (REVISED[encoding]?.[byte] ?? char);
  });
  const departures = new RegExp(`[${theirs.filter((char, byte) => char !== table[byte]).join('')}]`, 'g');
  return {
    decode: (bytes) => decode(bytes).replace(departures, (_, at) => table[bytes[at] as number] as string),
    encode: byCharacter((char) => {
      const byte = char === REPLACEMENT ? -1 : table.indexOf(char);
      return byte < 0 ? undefined : String.fromCharCode(byte);
    }),
  };
}
