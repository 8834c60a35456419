import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parseHtml } from '../../src/index.js';
import { fileWith, run } from '../helpers/command.js';
import { serve } from '../helpers/sandbox.js';

const owl = (name, price, ...tags) =>
  `<h1>${name}</h1><p class=price>$${price}</p><ul class=tags>${tags.map((tag) => `<li>${tag}`).join('')}</ul>`;
const BARN = owl('Barn owl', '1,299', 'night', 'farm');
const TAWNY = owl('Tawny owl', '850', 'wood');
const SNOWY = parseHtml(owl('Snowy owl', '2,100', 'snow', 'day', 'north'));

test.each([
  ['Barn owl', 'Barn owl'],
  ['1,299', '1,299'],
  ['1299', '$1,299'],
])('--find %s prints selectors that can be pasted', async (value, found) => {
  const page = fileWith(BARN);
  const { status, stdout } = await run(page, '--find', value);
  expect(status).toBe(0);
  for (const selector of stdout.trim().split('\n')) {
    expect((await run(page, selector)).stdout.split('\n')[0]).toBe(found);
  }
});

test('--find prefers a number that is shown to the same digits in a link', async () => {
  expect((await run(fileWith(`<a href=/owls/1299>more</a>${BARN}`), '--find', '1299')).stdout).toBe(
    '.price\n',
  );
});

test('--find quotes the nearest text of a value that is not there', async () => {
  expect(await run(fileWith(BARN), '--find', 'Barn olw')).toEqual({
    status: 1,
    stdout: '',
    stderr: 'shaman-ts: No selector gives "Barn olw". The nearest text is "Barn owl".\n',
  });
});

test('learn takes texts, JSON values and lists as arguments', async () => {
  const site = await serve({ '/': BARN });
  const { stdout } = await run('learn', site.url, 'title=Barn owl', 'price:=1299', 'tags=night', 'tags=farm');
  expect(SNOWY.extract(JSON.parse(stdout))).toEqual({
    title: 'Snowy owl',
    price: 2100,
    tags: ['snow', 'day', 'north'],
  });
});

test('learn keeps a number as text if the page has that text', async () => {
  const { stdout } = await run('learn', fileWith(BARN), 'text=1,299', 'number=1299');
  expect(SNOWY.extract(JSON.parse(stdout))).toEqual({ text: '2,100', number: 2100 });
});

test('learn reads examples whose pages are URLs, or files beside them', async () => {
  const site = await serve({ '/': BARN });
  const examples = fileWith([
    { page: site.url, record: { title: 'Barn owl', price: 1299 } },
    { page: 'tawny.html', record: { title: 'Tawny owl', price: 850 } },
  ]);
  writeFileSync(join(dirname(examples), 'tawny.html'), TAWNY);
  const { stdout } = await run('learn', examples, '--from', 'markup');
  expect(SNOWY.extract(JSON.parse(stdout))).toEqual({ title: 'Snowy owl', price: 2100 });
});

test.each([
  [['title=Snowy owl'], 1, /the field title.*nearest text is "Barn owl"/s],
  [['title=Barn owl', '--from', 'data'], 1, /which --from leaves out/],
  [['title'], 2, /name=value/],
  [['price:=1,299'], 2, /In price:=/],
  [[], 2, /Give the values/],
])('learn with %j ends with %i', async (args, status, message) => {
  expect(await run('learn', fileWith(BARN, 'a.html'), ...args)).toEqual({
    status,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test.each([
  [{}, 'must hold a list'],
  [[{ record: { a: 1 } }], 'example 1 needs a "page"'],
  [[{ page: 'a.html' }], 'needs a "record"'],
  [[{ page: 'a.html', record: {}, recrod: {} }], 'has "recrod"'],
  [[{ page: 'a.html', record: {}, url: '/a' }], 'not absolute'],
  [[{ page: 'no-such.html', record: { a: 1 } }], 'There is no file no-such.html'],
])('the examples %j are refused', async (examples, message) => {
  expect(await run('learn', fileWith(examples))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
