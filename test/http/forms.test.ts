import { expect, test } from 'vitest';
import { createClient, ExtractionError, getHtml, parseHtml } from '../../src/index.js';
import { rejectionOf } from '../helpers/errors.js';
import { FORMS, summary } from '../helpers/forms.js';
import { serve } from '../helpers/sandbox.js';
import { redirect } from '../helpers/server.js';

test.each(FORMS)('a press sends what a browser sends: $name', async ({ route, sent }) => {
  const site = await serve(route);
  const page = await getHtml(`${site.url}/dir/page?from=1#$formbutton=go`);
  expect(summary(site.requests[1])).toBe(sent);
  expect(page.getValue('h1')).toBe('Sent');
});

const search = `<form method=post action=/sent><input name=q value=old><input type=checkbox name=c><input name=keep value=1>
  <select name=s multiple><option selected>a<option selected>b</select>
  <input type=hidden name=go value=h><button name=go value=byname></button><button id=b value=byid name=b></button><button class=x name=x></button></form>`;

test.each([
  ['$formbutton=go', 'q=old&keep=1&s=a&s=b&go=h&go=byname'],
  ['$formbutton=b', 'q=old&keep=1&s=a&s=b&go=h&b=byid'],
  ['$formbutton=form > .x', 'q=old&keep=1&s=a&s=b&go=h&x='],
  [
    '$formbutton=form&$form-new=n&$form-s=z&$form-q=1&$form-c=on&$form-q=2',
    'q=1&q=2&c=on&keep=1&s=z&go=h&new=n',
  ],
])('%s sends %s', async (fragment, body) => {
  const site = await serve({ '/': search, '/sent': 'ok' });
  await getHtml(`${site.url}/#${fragment}`);
  expect(site.requests[1].body).toBe(body);
});

test.each([
  ['<button id=go name=a value=1 disabled></button><input type=submit name=b disabled>', 'a=1'],
  ['<fieldset disabled><input name=b><input id=go type=submit name=a value=1></fieldset>', 'a=1'],
  ['<input id=go type=image name=a disabled>', 'a.x=0&a.y=0'],
])('a disabled button that is pressed is sent: %s', async (controls, body) => {
  const site = await serve({ '/': `<form method=post action=/sent>${controls}</form>`, '/sent': 'ok' });
  await getHtml(`${site.url}/#$formbutton=go`);
  expect(site.requests[1].body).toBe(body);
});

test('the body is for the first request, guards and parsing for the result, and cookies for both', async () => {
  const site = await serve({
    '/': { headers: { 'set-cookie': 'csrf=1' }, body: search },
    '/sent': redirect('/result'),
    '/result': '<script>data = {n: 1}</script>',
  });
  const page = await getHtml(`${site.url}/#$post-step=1&$formbutton=b&$json-token=data =&$assert-selector=n`);
  expect(page.getJson()).toEqual({ n: 1 });
  expect(site.requests).toMatchObject([
    { method: 'POST', body: 'step=1' },
    { method: 'POST', headers: { cookie: 'csrf=1', origin: site.url, referer: `${site.url}/` } },
    { method: 'GET', headers: { cookie: 'csrf=1', referer: `${site.url}/` } },
  ]);
});

test('submit sets, removes and uploads', async () => {
  const site = await serve({
    '/': search.replace('method', 'enctype=multipart/form-data method'),
    '/sent': '<h1>Sent',
  });
  const client = createClient();
  const page = await client.getHtml(site.url);
  const file = new File([Uint8Array.of(0, 255)], 'é"x.bin', { type: 'a/b' });
  const result = await client.submit(page.getNode('form:after(select) #b'), {
    q: [1, true],
    keep: null,
    s: [],
    file,
  });
  const { bytes, headers } = site.requests[1];
  const sent = await new Response(bytes, { headers }).formData();
  expect([...sent.keys()]).toEqual(['q', 'q', 'go', 'b', 'file']);
  expect(sent.getAll('q')).toEqual(['1', 'true']);
  expect(sent.get('file')).toMatchObject({ name: 'é"x.bin', type: 'a/b' });
  expect([...new Uint8Array(await sent.get('file').arrayBuffer())]).toEqual([0, 255]);
  expect(result.getValue('h1')).toBe('Sent');
});

test("a form that leads to another origin gets the page's origin, but not the caller's headers", async () => {
  const other = await serve({ '/': 'ok' });
  const site = await serve({ '/private': `<form method=post action=${other.url}></form>` });
  const client = createClient({ headers: { authorization: 'secret' } });
  await client.submit((await client.getHtml(`${site.url}/private?q`)).getNode('form'));
  const { referer, origin, authorization } = other.requests[0].headers;
  expect([referer, origin, authorization]).toEqual([`${site.url}/`, site.url, undefined]);
});

test.each([
  ['<p id=x>', 'no form, button or link'],
  ['<button id=x>', 'belongs to no form'],
  ['<form><button id=x type=button></button><input type=submit id=y>', 'Press <input#y type="submit">'],
  ['<form method=dialog id=x>', 'sends nothing'],
  ['<form action="javascript:go()" id=x>', 'only http: and https:'],
  [`<a id=x href="javascript:__doPostBack('a','')">`, 'has no form'],
  ['<form><button name=ctl00$go>', 'The buttons there are: <button name="ctl00$go">'],
])('%s cannot be pressed', async (html, reason) => {
  const site = await serve({ '/': html });
  const error = await rejectionOf(
    getHtml(`${site.url}/#$formbutton=${html.includes('ctl00') ? 'ctl00$og' : 'x'}`),
  );
  expect(error).toBeInstanceOf(ExtractionError);
  expect(error.message).toContain(reason);
  expect(site.requests).toHaveLength(1);
});

test('what would be lost is refused', async () => {
  const site = await serve({});
  const page = parseHtml('<form></form><a href=x>x</a>', { url: site.url });
  const client = createClient();
  await expect(client.submit(page.getNode('form'), { f: new Blob(['x']) })).rejects.toThrow(
    'no multipart POST',
  );
  await expect(client.submit(page.getNode('a'), { q: 'x' })).rejects.toThrow('plain link');
  await expect(client.submit(page.getNode('form'), {}, { json: 1 })).rejects.toThrow('Unknown option "json"');
  await expect(client.submit(null)).rejects.toThrow(TypeError);
  await expect(client.submit(parseHtml('<form action=x>').getNode('form'))).rejects.toThrow(
    'pass the option url',
  );
  expect(site.requests).toEqual([]);
});

test("press after press, the client's headers and a URL's credentials stay with the site that they were for", async () => {
  const form = '<form method=post></form>';
  const other = await serve({ '/': form });
  const site = await serve({ '/': form, '/away': redirect(other.url) });
  const client = createClient({ headers: { 'x-key': 'k' } });
  for (const path of ['/', '/away']) {
    let page = await client.getHtml(site.url.replace('//', '//u:p@') + path);
    for (let press = 0; press < 2; press++) page = await client.submit(page.getNode('form'));
  }
  const seen = ({ requests }) => requests.map(({ headers }) => [headers['x-key'], headers.authorization]);
  expect(seen(site)).toEqual(Array(4).fill(['k', `Basic ${btoa('u:p')}`]));
  expect(seen(other)).toEqual(Array(3).fill([undefined, undefined]));
});

test("a password in a page's URL stays out of the errors of the next press", async () => {
  const site = await serve(({ method }) =>
    method === 'POST' ? { status: 403 } : '<form id=a></form><form id=b method=post></form>',
  );
  const client = createClient();
  const page = await client.getHtml(`${site.url}/#$formbutton=a&$form-pw=hunter2`);
  expect((await rejectionOf(client.submit(page.getNode('#b')))).url).toBe(`${site.url}/?pw=***`);
});
