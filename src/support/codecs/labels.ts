import { lazy } from '../lazy.js';

/**
 * Each encoding's name and its other labels, in the form that `keyOf` gives. They are those of the Encoding
 * Standard, and those that Windows, Java, MySQL and Python use. A bare number is a code page.
 */
const LABELS: Readonly<Record<string, string>> = {
  'utf-8': '65001 unicode11utf8 unicode20utf8 utf8mb3 utf8mb4 utf8n utf8bom utf8sig',
  'utf-16le': '1200 utf16 ucs2 ucs2le unicode csunicode unicodefeff iso10646ucs2',
  'utf-16be': '1201 ucs2be unicodefffe',
  'utf-32le': '12000 utf32 ucs4 ucs4le iso10646ucs4',
  'utf-32be': '12001 ucs4be',
  'iso-8859-2': '28592 latin2 l2 csisolatin2 isoir101',
  'iso-8859-3': '28593 latin3 l3 csisolatin3 isoir109',
  'iso-8859-4': '28594 latin4 l4 csisolatin4 isoir110',
  'iso-8859-5': '28595 cyrillic csisolatincyrillic isoir144',
  'iso-8859-6':
    '28596 arabic asmo708 ecma114 iso88596e iso88596i csiso88596e csiso88596i csisolatinarabic isoir127',
  'iso-8859-7': '28597 greek greek8 ecma118 elot928 suneugreek csisolatingreek isoir126',
  'iso-8859-8': '28598 hebrew visual iso88598e csiso88598e csisolatinhebrew isoir138',
  'iso-8859-8-i': '38598 logical csiso88598i',
  'iso-8859-10': 'latin6 l6 csisolatin6 isoir157',
  'iso-8859-13': '28603 latin7 l7',
  'iso-8859-14': 'latin8 l8',
  'iso-8859-15': '28605 latin9 l9 csisolatin9',
  'iso-8859-16': 'latin10 l10',
  'koi8-r': '20866 koi koi8 cskoi8r',
  'koi8-u': '21866 koi8ru',
  'koi8-t': '',
  macintosh: '10000 mac macroman csmacintosh',
  'x-mac-cyrillic': '10007 macukrainian',
  'windows-874': 'tis620 iso885911',
  'windows-1252': '819 28591 iso88591 latin1 l1 csisolatin1 isoir100 ascii usascii ansix341968',
  'windows-1254': '28599 iso88599 latin5 l5 csisolatin5 isoir148',
  gbk: '936 gb2312 gb231280 euccn chinese csgb2312 csiso58gb231280 isoir58',
  gb18030: '54936 gb180302000 gb180302005 gb180302022',
  big5: '950 big5hkscs cnbig5 csbig5',
  'euc-jp': '20932 51932 ujis eucjpms eucjpwin cseucpkdfmtjapanese',
  'iso-2022-jp': '50220 50221 jis csiso2022jp',
  shift_jis: '932 943 sjis sjiswin mskanji windows31j csshiftjis cswindows31j',
  'euc-kr': '949 51949 uhc korean ksc5601 ksc56011987 ksc56011989 ksx1001 cseuckr csksc56011987 isoir149',
  'armscii-8': '',
  viscii: '',
  'x-user-defined': '',
};
const WINDOWS_PAGES = [1250, 1251, 1253, 1255, 1256, 1257, 1258];
const DOS_PAGES = [437, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 866, 869];

const names = lazy(() => {
  const labelled = [
    ...Object.entries(LABELS),
    ...WINDOWS_PAGES.map((page) => [`windows-${page}`, ''] as const),
    ...DOS_PAGES.map((page) => [`ibm${page}`, ''] as const),
  ];
  return new Map(
    labelled.flatMap(([name, others]) =>
      [keyOf(name), ...(others.match(/\w+/g) ?? [])].map((key) => [key, name] as const),
    ),
  );
});

/** What is left of a label without its spelling: `Win-1251`, `x-cp1251` and `windows_1251` are all `1251`. */
function keyOf(label: string): string {
  return label
    .trim()
    .toLowerCase()
    .replace(/^(?:x[-_]){1,2}|:\d{4}$|[-_. ]/g, '')
    .replace(/^(?:windows|win|ms|ansi|dos|ibm|csibm)?(?:cp)?(?=\d+$)/, '')
    .replace(/^(?=8859)/, 'iso');
}

/** The lower-case name of the encoding that a label stands for, or `null` if there is none to decode. */
export function encodingOf(label: string): string | null {
  return /^utf-?8$/i.test(label) ? 'utf-8' : (names().get(keyOf(label)) ?? null);
}
