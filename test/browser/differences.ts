const IMAGE_MAP = {
  selectors: [':link', ':any-link'],
  cause:
    'Chromium takes an img with usemap for a link. The HTML standard names only a and area, and so do we.',
};

/** Where our result is not Chromium's, by the start of the page's file name. A stale entry fails the test. */
export const KNOWN_DIFFERENCES = ['07137ba3', '25560409', '3008c1b0', '40957335', '83940e65', 'fc5a55c6'].map(
  (page) => ({ page, ...IMAGE_MAP }),
);
