// Media queries, as a desktop browser with its default settings answers them.

const MEASURES = new Map([
  ['width', 1920],
  ['height', 1080],
  ['aspect-ratio', 1920 / 1080],
  ['resolution', 1],
  ['pixel-ratio', 1],
  ['color', 8],
  ['monochrome', 0],
]);
const SETTINGS = new Map([
  ['orientation', 'landscape'],
  ['hover', 'hover'],
  ['pointer', 'fine'],
  ['color-gamut', 'srgb'],
  ['dynamic-range', 'standard'],
  ['forced-colors', 'none'],
  ['prefers-color-scheme', 'light'],
  ['prefers-contrast', 'no-preference'],
  ['prefers-reduced-motion', 'no-preference'],
]);
const UNITS = new Map([
  ['', 1],
  ['px', 1],
  ['em', 16],
  ['rem', 16],
  ['x', 1],
  ['dppx', 1],
  ['dpi', 1 / 96],
]);

/** Far past any real query. Each level of brackets costs a pass over it. */
const MAX_LENGTH = 1000;

/** The answers so far stand in the text as `1`, `0`, and `?` for a question that a browser does not know. */
type Answer = '1' | '0' | '?';

export function matchesDesktop(media: string): boolean {
  if (media.length > MAX_LENGTH) return false;
  let text = media.toLowerCase().trim();
  if (text === '') return true;
  for (let before = ''; before !== text; ) {
    before = text;
    text = text.replace(/\(([^()]*)\)/g, (_, inner: string) => ` ${answer(inner.trim())} `);
  }
  return text.split(',').some((query) => combine(query.trim().replace(/^only\s+/, '')) === '1');
}

function answer(inner: string): Answer {
  if (/^(?:not\s|[01?](?:\s+(?:and|or)\s|$))/.test(inner)) return combine(inner);
  const holds = hasFeature(inner.replace(/-webkit-|\b(?:device|any)-/g, ''));
  return holds === null ? '?' : holds ? '1' : '0';
}

function combine(condition: string): Answer {
  const negated = /^not\s/.test(condition);
  const terms = condition
    .slice(negated ? 4 : 0)
    .trim()
    .split(/\s+(?:and|or)\s+/);
  const answers = terms.map((term) =>
    /^(?:all|screen)$/.test(term) ? '1' : /^[a-z]+$/.test(term) ? '0' : term,
  );
  const [decisive, otherwise] = /\sor\s/.test(condition) ? ['1', '0'] : ['0', '1'];
  if (!answers.includes(decisive) && answers.some((other) => other !== otherwise)) return '?';
  const holds = (answers.includes(decisive) ? decisive : otherwise) === '1';
  return holds === negated ? '0' : '1';
}

function hasFeature(feature: string): boolean | null {
  const [name = '', value] = feature.split(':').map((part) => part.trim());
  const setting = SETTINGS.get(name);
  if (setting) return value === undefined ? !setting.startsWith('no') : value === setting;
  if (value === undefined) return compare(MEASURES.has(name) ? `${name}>0` : name);
  const operator = name.startsWith('min-') ? '>=' : name.startsWith('max-') ? '<=' : '=';
  return compare(name.replace(/^m(?:in|ax)-/, '') + operator + value);
}

/** Judges a range such as `600px <= width < 900px`. */
function compare(range: string): boolean | null {
  const amounts = range.split(/[<>]=?|=/).map((operand) => amountOf(operand.trim()));
  const operators = range.match(/[<>]=?|=/g);
  if (!operators || amounts.some(Number.isNaN)) return null;
  return operators.every((operator, at) => {
    const difference = (amounts[at] as number) - (amounts[at + 1] as number);
    return operator.includes(Math.abs(difference) < 1e-9 ? '=' : difference < 0 ? '<' : '>');
  });
}

function amountOf(operand: string): number {
  const [, number, unit = '', divisor = 1] = /^([\d.]+)([a-z]*)(?:\s*\/\s*([\d.]+))?$/.exec(operand) ?? [];
  return MEASURES.get(operand) ?? (Number(number) * (UNITS.get(unit) ?? Number.NaN)) / Number(divisor);
}
