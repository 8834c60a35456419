/** Between them, these have each way of placing signs, scales, months and times that `Intl` knows. */
export const LOCALES =
  'en en-GB en-IN de de-CH fr es pt it nl sv fi cs pl ru tr ar fa he hi bn th vi ja zh zh-TW ko sw hu eu'.split(
    ' ',
  );
