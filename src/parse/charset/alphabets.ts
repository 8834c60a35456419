// A detector has little to go by in a few accents, so windows-1252 gets the benefit of the doubt where it fits.

/** The letters beyond ASCII of each language that windows-1252 is for. Any may borrow `é`. */
const WESTERN_ALPHABETS = [
  'àâæçèêëîïôœùûüÿ', // French
  'äöüßà', // German
  'áíñóúü', // Spanish
  'àáâãçêíóôõúü', // Portuguese
  'àçèìíïòóùúü', // Italian and Catalan
  'àáèëïíóöü', // Dutch
  'àåäæøöèêòóôü', // Danish, Norwegian and Swedish
  'äöõüšž', // Finnish and Estonian
  'áæðíóöøúýþ', // Icelandic and Faroese
];

/** The same for the other Latin encodings. */
const EASTERN_ALPHABETS = [
  'ąćęłńóśźż', // Polish
  'áčďěíňóřšťúůýž', // Czech
  'áäčďíĺľňóôŕšťúýž', // Slovak
  'áíóöőúüű', // Hungarian
  'čćđšž', // Croatian, Bosnian, Serbian and Slovene
  'ăâîşţ', // Romanian
  'âçğıîöşûü', // Turkish
  'ąčęėįšųūž', // Lithuanian
  'āčēģīķļņšūž', // Latvian
];

const ACCENTED = '[À-ÖØ-öø-ÿŠšŽžŒœŸ]';
const LETTER = `(?:[a-zA-Z]|${ACCENTED})`;
/** Where a Western word has no sign, but the letters of other alphabets turn into one: `by³`, `£ódŸ`. */
const MISPLACED_SIGN = new RegExp(
  [
    '[\\x80-\\x9f].*[\\x80-\\x9f]|[¤¦¨¬¯¸ˆ˜ƒ]',
    `${LETTER}[¡¢£¥§©±²³¶¹¼½¾¿÷]${LETTER}`,
    `(?<=${LETTER})(?:[±¹¼¾¿¶]|(?<![mM])³)`,
    `[¢£¥§±³¶¹¼½¾][a-z]{2}`,
    `[¢-¥§©ª±-¶¹º¼-¾×÷]${ACCENTED}|${ACCENTED}[¡-¥§±-³µ¶¹¼-¿×÷]`,
    '[‚„†‡‰‹][^a-z]?[‚„†‡‰‹]',
  ].join('|'),
);

/** Spellings that no Western language has, but that words of the other Latin encodings turn into. */
const MISSPELLINGS = [
  // Turkish ş, ğ and ı, and Baltic š and ž. The second holds only where nothing else looks Icelandic.
  /þ(?![aeiouyáéíóúýæörvj.])|(?<!\p{L})(?:ð\p{L}|ýs?[tlçn])|[üçâîãëà]\p{L}*[ýþð]|[ýþð]\p{L}*[üçâîãëà]/u,
  /^(?!.*[áéíóúæø])(?:.*(?:[aeiouöý]þ|(?:[ae]t|s|r)ý[nr]d)|(?=.*[üç]).*[ýþð])/u,
  // Hungarian ő and ű
  /[áéíóú]\p{L}*õ(?!e)|õ(?!e)\p{L}*[áéíóú]|[áíóö]\p{L}*û|û\p{L}*[áíóö]/u,
  // Romanian ă and ş
  /ã[b-df-hj-np-rt-y]|(?:[cz]|\p{L}{2}(?:at|iv))ã(?!\p{L})|[aeiouã]º|(?<!\p{L})ºi(?!\p{L})/u,
  // Polish ś, ę, ą and ń
  /œ(?:[cw]i|æ|r[oó]|[mp][aeior]|l[eio])|eœl|(?<!\p{L})siê|êæ|ñ[cs]|[kj]¹/u,
  // Czech and Croatian č, ć, ě, ř and ů
  /(?<!\p{L})kè(?!\p{L})|è[aeouáí]|èi[nt]|\p{L}[ou]æ[ei]|[áíý]\p{L}*[èìù]|[èì]\p{L}*[áíý]|øí|áø|(?<!\p{L})pø[ei]/u,
  // Latvian ē and ā
  /ç[jnrt]|â\p{L}*[âî]|î\p{L}*â/u,
];

/** Whether text, read as windows-1252, has a word that betrays another Latin encoding. */
export function isMisspelt(text: string): boolean {
  // A real word is short, and the patterns are slow on a long one.
  const words = text.toLowerCase().replace(/(\S{40})\S+/g, '$1');
  return MISSPELLINGS.some((pattern) => pattern.test(words));
}

/** Whether text, read as windows-1252, has the letters of one Western language and every sign in its place. */
export function looksWestern(text: string): boolean {
  return !MISPLACED_SIGN.test(text) && fitsOne(WESTERN_ALPHABETS, text);
}

/** Whether text has the letters of one Central European or Baltic language, or of Turkish. */
export function looksEastern(text: string): boolean {
  return fitsOne(EASTERN_ALPHABETS, text);
}

function fitsOne(alphabets: readonly string[], text: string): boolean {
  const letters = [
    ...new Set(
      text
        .replaceAll('İ', 'i')
        .toLowerCase()
        .match(/(?![a-zéªºµ])\p{L}/gu),
    ),
  ];
  return alphabets.some((alphabet) => letters.every((letter) => alphabet.includes(letter)));
}
