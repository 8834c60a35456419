// Chinese, Japanese and Korean write one number as a sum of scaled parts, such as `1億2000万` and `3만 5천`.

const POWERS: Readonly<Record<string, number>> = {
  ...{ 十: 1, 십: 1, 百: 2, 백: 2, 千: 3, 천: 3 },
  ...{ 万: 4, 萬: 4, 만: 4, 億: 8, 亿: 8, 억: 8, 兆: 12, 조: 12 },
};
const MARK = `[${Object.keys(POWERS).join('')}]`;
const COUNT = String.raw`(?:\d,\d{3}|\d{1,4})`;
const PART = new RegExp(`(${COUNT})?(${MARK}|$)`, 'g');
const SUM = new RegExp(
  String.raw`(?<![\d.,])(?:${COUNT}${MARK}{1,2} ?){1,12}${COUNT}${MARK}{0,2}(?![.,]?\d)`,
);
/** After a space, digits belong to the sum only if a scale or a currency ends them. */
const APART = / [\d,]+$/;

/** A text with its sum in plain digits. Parts that do not make one number are left as they are. */
export function withMyriadsSummed(text: string): string {
  return text.replace(SUM, (written, at: number) => {
    const after = text.slice(at + written.length);
    const hasUnit = /^ ?[円元원]/.test(after);
    if (APART.test(written) && !hasUnit) return written;
    // In speech `1万2` is 12,000, and `3千克` has a unit that starts as a scale does.
    const isShort = /\D\d$/.test(written) && !/[十십]\d$/.test(written);
    return isShort || /千[克米瓦卡]$/.test(written + after.charAt(0)) ? written : (sum(written) ?? written);
  });
}

function sum(written: string): string | null {
  let [total, group] = [0n, 0n];
  let [lastMyriad, lastPlace] = [Infinity, 4];
  for (const [, digits, mark = ''] of written.matchAll(PART)) {
    const count = BigInt(digits?.replace(',', '') ?? 0);
    const power = POWERS[mark] ?? 0;
    const place = power % 4;
    // Each part must fit below the one before it.
    if (count * 10n ** BigInt(place) >= 10n ** BigInt(lastPlace) || power >= lastMyriad) return null;
    if (digits === undefined && (place > 0 || (power > 0 && group === 0n))) return null;
    group += count * 10n ** BigInt(place);
    lastPlace = place || 4;
    if (place > 0) continue;
    total += group * 10n ** BigInt(power);
    [group, lastMyriad] = [0n, power || lastMyriad];
  }
  return String(total);
}
