// What a browser sends back for what a server sets. The browser tests ask Chromium the same.

import { serve } from './sandbox.js';

const HOME = 'a.example.com/';
const at = (seconds) => new Date(Date.now() + seconds * 1000).toUTCString();

type Case = [from: string, set: string[], sent: Record<string, string>, date?: string];

const atHome = (set, sent, date?): Case => [HOME, set, { [HOME]: sent }, date];

/** A host sets a cookie for itself, two for its own name as a domain, and one for the name above. */
const ofHost = (host, sent, sentBelow): Case => [
  `${host}/`,
  ['a=1', `b=1; Domain=${host}`, `c=1; Domain=.${host}`, `d=1; Domain=${host.replace(/^[^.]*\.(?=.)/, '')}`],
  { [`${host}/`]: sent, [`z.${host}/`]: sentBelow },
];

export const CASES: Case[] = [
  atHome([`a=1; Expires=${at(-3000)}`, `b=1; Expires=${at(-4000)}`], 'a=1', at(-3600)),
  atHome([`a=1; Expires=${at(3000)}`, `b=1; Expires=${at(4000)}`], 'b=1', at(3600)),
  atHome([`a=1; Expires=${at(3000)}`, `b=1; Expires=${at(-3000)}`], 'a=1', 'never'),
  atHome([`a=1; Max-Age=500; Expires=${at(-50)}`, `b=1; Max-Age=0; Expires=${at(500)}`], 'a=1'),
  atHome([`a=1; Max-Age=${'9'.repeat(400)}`, `b=1; Max-Age=-${'9'.repeat(400)}`, 'c=1; Max-Age=-1'], 'a=1'),
  atHome(['a=1; Max-Age=0.5', 'b=1; Expires=0', 'c=1; Expires=Mon, 01 Jan 0001 00:00:00 GMT'], 'a=1; b=1'),

  ofHost('a.example.com.', 'a=1; b=1; c=1; d=1', 'b=1; c=1; d=1'),
  ofHost('example.com.', 'a=1; b=1; c=1', 'b=1; c=1'),
  ofHost('a.my_site.com', 'a=1; b=1; c=1; d=1', 'b=1; c=1; d=1'),
  ofHost('name-.example.com', 'a=1; b=1; c=1; d=1', 'b=1; c=1; d=1'),
  ofHost('a.-x-.com', 'a=1; b=1; c=1; d=1', 'b=1; c=1; d=1'),
  ofHost('intranet', 'a=1; b=1; c=1; d=1', ''),
  ofHost('a.intranet', 'a=1; b=1; c=1', 'b=1; c=1'),
  ofHost('localhost', 'a=1; b=1; c=1; d=1', ''),
  ofHost('localhost.', 'a=1; b=1; c=1; d=1', ''),
  ofHost('a.localhost', 'a=1; b=1; c=1', 'b=1; c=1'),
  ofHost('nas.local', 'a=1; b=1; c=1', 'b=1; c=1'),
  ofHost('a.b.test', 'a=1; b=1; c=1; d=1', 'b=1; c=1; d=1'),
  ofHost('github.io', 'a=1; b=1; c=1', ''),
  ofHost('a.github.io', 'a=1; b=1; c=1', 'b=1; c=1'),
  ['127.0.0.1/', ['a=1; Domain=127.0.0.1', 'b=1; Domain=0.0.1'], { '127.0.0.1/': 'a=1' }],
  ['a.example.com./', ['a=1', 'b=1; Domain=example.com'], { 'a.example.com./': 'a=1', [HOME]: '' }],
  [HOME, ['a=1', 'b=1; Domain=example.com.'], { [HOME]: 'a=1', 'a.example.com./': '' }],
  ['a.xn--bcher-kva.com/', ['a=1; Domain=b\xc3\xbccher.com'], { 'b.xn--bcher-kva.com/': 'a=1' }],
  atHome(['a=1; Domain=', 'b=1; Domain=EXAMPLE.com', 'c=1; Domain=example.com:80'], 'a=1; b=1'),
  atHome(['a=1; Domain=com', 'b=1; Domain=other.com', 'c=1; Domain=ample.com', 'd=1; Domain=\xff['], ''),

  atHome(['x', '=y', 'a=1', '=', ''], 'y; a=1'),
  atHome(['x=', ' y = 1 2 ', 'a=b\tc'], 'x=; y=1 2'),
  atHome(['a="b;c"', 'b=[1,2]', 'e f=1', '__proto__=1', 'g==1'], 'a="b; b=[1,2]; e f=1; __proto__=1; g==1'),
  atHome(['a=voil\xc3\xa0', '\xc3\x89=\xa0\xff'], 'a=voil\xc3\xa0; \xc3\x89=\xa0\xff'),
  atHome([`a=${'x'.repeat(4095)}`, `b=${'x'.repeat(4096)}`], `a=${'x'.repeat(4095)}`),
  atHome(['a=1; Secure', '__Secure-b=1', '__Host-c=1', '=__Host-d'], ''),
  atHome(['a=1; Domain=a.example.com', 'a=; Max-Age=0', 'b=1', 'b=; Max-Age=0'], 'a=1'),

  [
    `${HOME}x/y`,
    ['a=1; Path=/', 'b=1', 'c=1; Path=x'],
    { [`${HOME}x/z`]: 'b=1; c=1; a=1', [`${HOME}xy`]: 'a=1' },
  ],
  [
    `${HOME}caf%C3%A9/%FF`,
    ['a=1', 'b=1; Path=/caf%C3%A9'],
    { [`${HOME}caf%C3%A9/y`]: 'a=1; b=1', [`${HOME}caf%C3%A9/%FE`]: 'a=1; b=1' },
  ],
  [
    `${HOME}a%2Fb/x`,
    ['a=1', 'b=1; Path=/a', 'c=1; Path=/%25', 'd=1; Path=/%E9'],
    { [`${HOME}a%2Fb/y`]: 'a=1', [`${HOME}a/b`]: 'b=1', [`${HOME}%25`]: 'c=1', [`${HOME}%E9/x`]: 'd=1' },
  ],
];

/** A server that answers for every name, as a proxy too. It sets cookies at `?set`, and shows those it gets. */
export async function cookieSite(set, date?) {
  const site = await serve(({ url, headers }) => ({
    headers: url.endsWith('?set') ? { 'set-cookie': set, ...(date && { date }) } : {},
    body: `<p>${encodeURIComponent(headers.cookie ?? '')}`,
  }));
  site.server.on('connect', (_, socket) => {
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    site.server.emit('connection', socket);
  });
  return site;
}

/** What is sent to each of a case's addresses. `load` gives the text of a page. */
export async function cookiesSent([from, , sent]: Case, load) {
  await load(`http://${from}?set`);
  const seen = {};
  for (const to of Object.keys(sent)) seen[to] = decodeURIComponent(await load(`http://${to}`));
  return seen;
}
