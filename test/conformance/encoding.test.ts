import { isUtf8 } from 'node:buffer';
import { expect, test } from 'vitest';
import { metaEncoding } from '../../src/parse/charset/declaration.js';
import { decode } from '../../src/parse/charset.js';
import { encodingOf } from '../../src/support/encodings.js';
import { suiteFiles } from './files.js';

const cases = suiteFiles('html5lib/encoding', '.dat').flatMap(([file, bytes]) =>
  [...bytes.toString('latin1').matchAll(/^#data\n(.*?)\n#encoding\n(\S+)/gms)].map(
    ([, data, label], index) => ({
      name: `${file} ${index + 1}`,
      bytes: Buffer.from(data, 'latin1'),
      expected: encodingOf(label),
    }),
  ),
);

/** These have their `meta` in a script or a style. It is mere text there, to Chromium too. */
const LOOKALIKES = ['tests1.dat 55', 'tests1.dat 56', 'tests1.dat 57'];
const isLookalike = ({ name }) => LOOKALIKES.includes(name);

test.each(cases.filter(isLookalike))('$name declares nothing', ({ bytes }) => {
  expect(metaEncoding(bytes)).toBeNull();
});

// Where a page declares nothing, html5lib expects windows-1252, and we choose UTF-8 if the bytes are valid. So
// each case is also asked with an invalid byte added, which leaves the declarations and takes that choice away.
test.each(cases.filter((one) => !isLookalike(one)))('$name is $expected', ({ bytes, expected }) => {
  const invalid = Buffer.concat([bytes, Buffer.from([0xff])]);
  expect(decode(invalid, { syntax: 'html' }).encoding).toBe(expected);
  const allowed = expected === 'windows-1252' && isUtf8(bytes) ? [expected, 'utf-8'] : [expected];
  expect(allowed).toContain(decode(bytes, { syntax: 'html' }).encoding);
});

test('the cases that differ by those choices are counted', () => {
  const differing = cases.filter(
    ({ bytes, expected }) => decode(bytes, { syntax: 'html' }).encoding !== expected,
  );
  expect({ cases: cases.length, differing: differing.length }).toEqual({ cases: 82, differing: 35 });
});
