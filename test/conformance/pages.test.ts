import { expect, test } from 'vitest';
import { parseHtml } from '../../src/index.js';
import { suiteFiles } from './files.js';

const titles = JSON.parse(suiteFiles('pages', 'titles.json')[0][1]);

test.each(suiteFiles('pages', '.html'))(
  'the title of %s is in its data, and no piece is skipped',
  (name, bytes) => {
    const page = parseHtml(bytes);
    const selector = name.startsWith('microdata') ? ':structured-data(Recipe)' : ':page-state';
    expect(page.getValues(`${selector} [json-kind=string]`)).toContain(titles[name]);
    expect(page.findAll(`${selector} [json-kind=expression]`)).toEqual([]);
    expect(page.explain(selector).hints).toEqual([]);
  },
);
