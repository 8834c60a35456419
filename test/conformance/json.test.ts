import { expect, test } from 'vitest';
import { parseJson } from '../../src/index.js';
import { suiteFiles } from './files.js';

test.each(suiteFiles('json', '.json'))('%s reads as JSON.parse reads it', (_, bytes) => {
  expect(parseJson(bytes).getJson()).toStrictEqual(JSON.parse(bytes.toString()));
});
