import { expect, test } from 'vitest';
import { createClient } from '../../../src/index.js';
import { orderedKeys } from '../../../src/support/order.js';
import { collect } from '../../helpers/big-site.js';
import { rejectionOf } from '../../helpers/errors.js';
import { serve } from '../../helpers/sandbox.js';
import { inTurn, redirect } from '../../helpers/server.js';
import { links } from '../../helpers/small-sites.js';
import { finish, range, shop, shopRecipe, summary, whole } from './sites.js';

async function storedIn({ results }) {
  const warnings = [];
  const all = await collect(results({ onWarning: ({ code }) => warnings.push(code) }));
  return { all, warnings, ...summary(all) };
}

export function stored(open) {
  test('resumes after it is left, and says until then that it is unfinished', async () => {
    const [site, kept] = [await serve(shop(60)), open()];
    for await (const { data } of kept.crawl(shopRecipe(site.url), {})) if (data.id > 5) break;
    expect((await storedIn(kept)).warnings).toEqual(['unfinished']);
    expect((await finish(kept, shopRecipe(site.url))).warnings).toEqual([]);
    expect(await storedIn(kept)).toMatchObject({ ...whole(60), warnings: [] });
    expect(site.requests.length).toBeLessThanOrEqual(61 + 2 + 8);
    expect((await finish(kept, shopRecipe(site.url))).results).toEqual([]);
  });

  test('goes on under a higher maxPages, without asking for any page twice', async () => {
    const [site, kept] = [await serve(shop(30)), open()];
    const run = (maxPages) => finish(kept, shopRecipe(site.url), { maxPages, robots: false });
    expect([(await run(11)).ids.length, (await run(11)).codes, (await run(16)).ids.length]).toEqual([
      10,
      ['max-pages'],
      5,
    ]);
    expect((await run(Number.POSITIVE_INFINITY)).codes).toEqual([]);
    expect([await storedIn(kept), site.requests.length]).toMatchObject([whole(30), 31]);
  });

  test('retryFailed replaces a failure with the new result, and follows its links', async () => {
    const missing = { status: 404 };
    const site = await serve({
      '/': inTurn(missing, shop(4)),
      '/item/1': inTurn('<p>empty', '<h1>1'),
      '/item/2': redirect('/moved'),
      '/moved': inTurn(missing, '<h1>2'),
      '/item/3': inTurn(missing, { status: 410 }),
      '*': shop(4),
    });
    const kept = open();
    const run = async (retryFailed) => {
      await finish(kept, shopRecipe(site.url), { retryFailed });
      return storedIn(kept);
    };
    expect(await run(false)).toMatchObject({ ids: [], failed: ['/'] });
    expect(await run(false)).toMatchObject({ ids: [], failed: ['/'] });
    expect(await run(true)).toMatchObject({ ids: [0], failed: ['/item/1', '/item/2', '/item/3'] });
    const last = await run(true);
    expect(last).toMatchObject({ ids: range(3), failed: ['/item/3'], warnings: [] });
    expect(last.all.find(({ error }) => error)).toMatchObject({
      from: `${site.url}/`,
      error: { name: 'HttpError', status: 410 },
    });
  });

  test.each([
    ['fails outright', { status: 404 }],
    ['has no row', '<p>Back soon'],
  ])('a page with a failed row is stored once, and keeps its rows if the next try %s', async (_, second) => {
    const site = await serve({
      '/': inTurn('<li><h1>0</h1><li>', second, '<li><h1>0</h1><li><h1>1</h1>'),
    });
    const kept = open();
    const recipe = { ...shopRecipe('', { each: 'li' }), start: { [site.url]: 'item' } };
    for (const expected of [{ ids: [0], failed: ['/'] }, { ids: [0], failed: ['/'] }, whole(2), whole(2)]) {
      await finish(kept, recipe, { retryFailed: true });
      expect(await storedIn(kept)).toMatchObject(expected);
    }
    expect(site.paths().filter((path) => path === '/')).toHaveLength(3);
  });

  test('pages that are still broken fail again without being taken for an outage', async () => {
    const [site, kept] = [await serve({ '/robots.txt': '', '/': shop(9), '*': { status: 500 } }), open()];
    const options = { client: createClient({ retries: 0 }), retryFailed: true };
    await finish(kept, shopRecipe(site.url), options);
    const again = await finish(kept, shopRecipe(site.url), options);
    expect([again.failed.length, again.codes, (await storedIn(kept)).failed.length]).toEqual([9, [], 9]);
  });

  test("a linking page is probed with the client's query, and not with its mask", async () => {
    const guarded = (request) =>
      request.url.endsWith('api_key=hunter2') ? links('/broken') : { status: 403 };
    const site = await serve((request) =>
      request.url.startsWith('/broken') ? { status: 500 } : guarded(request),
    );
    const client = createClient({ retries: 0, query: { api_key: 'hunter2' } });
    const [kept, options] = [open(), { client, robots: false, retryFailed: true, giveUpAfter: 500 }];
    await finish(kept, shopRecipe(site.url), options);
    expect(await finish(kept, shopRecipe(site.url), options)).toMatchObject({
      failed: ['/broken'],
      codes: [],
    });
  });

  test('gives back each type of field as it was read, with its keys in order, also if it is carried', async () => {
    const page = `<div><time>1 March 2024</time><img data-src=/owl.jpg><script>{"size":1e999}</script><a href=/2></a>
      <table><tr><th>Name<th>2024<th>_1<th>1<th>__proto__<tr><td>a<td>b<td>c<td>d<td>,"7":</table>
      <dl><dt>z<dd>1<dt>10<dd>2<dt>2<dd>3</dl></div>`;
    const site = await serve({ '/': page, '/2': inTurn({ status: 404 }, '') });
    const types = { time: 'date', img: 'image', script: 'json', table: 'table', dl: 'pairs' };
    const fields = Object.fromEntries(
      Object.entries(types).map(([selector, type]) => [type, { selector, type }]),
    );
    const first = { extract: fields, follow: { div: { kind: 'second', carry: fields } } };
    const [kept, recipe] = [
      open(),
      { start: { [site.url]: 'first' }, pages: { first, second: { extract: {} } } },
    ];
    await finish(kept, recipe, { robots: false });
    await finish(kept, recipe, { robots: false, retryFailed: true });
    const inOrder = (record) => orderedKeys(record).map((key) => `${key}=${record[key]}`);
    const { all } = await storedIn(kept);
    const expected = {
      date: '2024-03-01',
      image: `${site.url}/owl.jpg`,
      json: { size: 'Infinity' },
      table: [['Name=a', '2024=b', '_1=c', '1=d', '__proto__=,"7":']],
      pairs: ['z=1', '10=2', '2=3'],
    };
    expect(
      all.map(({ data }) => ({ ...data, table: data.table.map(inOrder), pairs: inOrder(data.pairs) })),
    ).toEqual([expected, expected]);
  });

  test('a record or a carried value that nests too deeply to be stored fails alone', async () => {
    const row = (id, depth) =>
      `<li><h1>${id}</h1><a href=/${id}></a><i>${'{"1":'.repeat(depth)}0${'}'.repeat(depth)}</i>`;
    const site = await serve({ '/': row(0, 499) + row(1, 9000), '*': '<h1>2</h1>' });
    const [kept, { item }] = [open(), shopRecipe('').pages];
    const carry = { json: { selector: 'i', type: 'json' } };
    const list = {
      each: 'li',
      extract: { ...item.extract, ...carry },
      follow: { li: { kind: 'item', carry } },
    };
    await finish(kept, { start: { [site.url]: 'list' }, pages: { list, item } }, { robots: false });
    const { all, ids, failed } = await storedIn(kept);
    expect([ids, failed]).toEqual([
      [0, 2],
      ['/', '/1'],
    ]);
    expect(all.flatMap(({ error }) => error?.code ?? [])).toEqual(['too-deep', 'too-deep']);
  });

  test('remembers an adopted host and what its selectors have found', async () => {
    const site = await serve({ '/item/0': '<h1>0</h1><b>1</b>', '*': shop(3) });
    const [old, kept] = [await serve({ '/': redirect(site.url) }), open()];
    const recipe = shopRecipe(old.url);
    recipe.pages.item.extract.note = { selector: 'b', optional: true };
    await finish(kept, recipe, { maxPages: 2 });
    expect(await finish(kept, recipe, { maxPages: 9 })).toMatchObject({ ids: [1, 2], codes: [] });
  });

  test('refuses another recipe or another maxDepth', async () => {
    const [site, kept] = [await serve(shop(1)), open()];
    await finish(kept, shopRecipe(site.url));
    for (const attempt of [
      () => finish(kept, shopRecipe(site.url, { each: 'p' })),
      () => finish(kept, shopRecipe(site.url), { maxDepth: 1 }),
    ]) {
      expect(await rejectionOf(attempt())).toMatchObject({ code: 'crawl-mismatch' });
    }
  });
}
