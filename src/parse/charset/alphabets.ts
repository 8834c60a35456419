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

/** Whether text, read as windows-1252, has the letters of one Western language and every sign in its place. */
export function looksWestern(text: string): boolean {
  return !MISPLACED_SIGN.test(text) && fitsOne(WESTERN_ALPHABETS, text);
}

/** Whether text has the letters of one Central European or Baltic language, or of Turkish. */
export function looksEastern(text: string): boolean {
  return fitsOne(EASTERN_ALPHABETS, text);
}

function fitsOne(alphabets: readonly string[], text: string): boolean {
  const letters = [...new Set(text.toLowerCase().match(/(?![a-zéªºµ])\p{L}/gu))];
  return alphabets.some((alphabet) => letters.every((letter) => alphabet.includes(letter)));
}
