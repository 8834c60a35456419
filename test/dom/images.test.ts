import { expect, test } from 'vitest';
import { matchesDesktop } from '../../src/dom/images/media.js';
import { parseHtml, parseJson, parseXml } from '../../src/index.js';
import { MEDIA } from '../helpers/media.js';

const url = 'https://shop.example/list/';
const parse = (html) => parseHtml(html, { url, fragment: true });
const PIXEL = 'data:image/gif;base64,R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7';
const DRAWING = 'data:image/svg+xml,%3Csvg%3E%3Ccircle%20r=%225%22/%3E%3C/svg%3E';

test.each([
  ['<img src=a.jpg>', 'a.jpg'],
  ['<img src=blank.gif data-src=a.jpg>', 'a.jpg'],
  ['<img src="data:image/gif;base64,AA" data-original=a.jpg>', 'a.jpg'],
  ['<img src=s.jpg srcset="m.jpg 640w, a.jpg 1280w,s.jpg 320w">', 'a.jpg'],
  ['<img srcset="s.jpg, w_2,h_2/a.jpg 2x">', 'w_2,h_2/a.jpg'],
  ['<img src=blank.gif srcset=blank.gif data-src=a.jpg>', 'a.jpg'],
  ['<img data-src=s.jpg data-srcset="s.jpg 1x, a.jpg 1.5x">', 'a.jpg'],
  ['<picture><source srcset=a.webp><img src="data:,"></picture>', 'a.webp'],
  ['<picture><source srcset="a.jpg 2000w, s.jpg 300w"><img src=s.jpg></picture>', 'a.jpg'],
  ['<img src=a.jpg data-lazy=true>', 'a.jpg'],
  ['<a href=/page style="background: url(a.jpg)"></a>', 'a.jpg'],
  [`<img src=/i/spacer.gif style="background: url('a(1).jpg')">`, 'a(1).jpg'],
  ['<video poster=a.jpg src=v.mp4></video>', 'a.jpg'],
  ['<meta property=og:image content="a.jpg#$post=1">', 'a.jpg'],
  ['<div style="background-image: url(\'a.jpg\')"></div>', 'a.jpg'],

  ...['data-lazyload', 'data-cfsrc', 'data-url', 'file', 'nitro-lazy-src', 'data-zoom-image'].map((name) => [
    `<img src="${PIXEL}" ${name}=a.jpg>`,
    'a.jpg',
  ]),
  ['<img src=s.jpg data-deferred=a.jpg>', 'a.jpg'],
  ['<img src=p.png data-ezsrc=a.jpg>', 'a.jpg'],
  ['<img src=x9.gif data-photo=a.jpg>', 'a.jpg'],
  ['<img src=a-lqip.jpg data-full=a.jpg>', 'a.jpg'],
  ['<img src=p.jpg data-u=a.jpg><img src=p.jpg data-u=b.jpg>', 'a.jpg'],
  ['<img src=blank.gif data-img=/list/a?id=1>', 'a?id=1'],
  ['<img src=blank.gif data-sources="s.jpg 1x, a.jpg 2x">', 'a.jpg'],
  ['<img data-src-480=s.jpg data-src-1280=a.jpg>', 'a.jpg'],
  [
    '<img src=blank.gif data-hover=h.jpg data-mobile-src=m.jpg data-main=a.jpg onerror="src=\'e.jpg\'">',
    'a.jpg',
  ],
  ['<div data-bg="url(a.jpg)"></div>', 'a.jpg'],
  ...['data-hover-src', 'data-zoom-src', 'data-fallback', 'data-pin-media', 'data-other', 'alt'].map(
    (name) => [`<img src=a.jpg ${name}=b.jpg>`, 'a.jpg'],
  ),
  ['<img src=a.gif data-still=b.jpg>', 'a.gif'],
  ...['done', 'loaded', '12', 'n/a', '#', '{"w":1}'].map((flag) => [
    `<img src=a.jpg data-lazy='${flag}' data-srcset='${flag}'>`,
    'a.jpg',
  ]),
  ...['b_{width}x.jpg', 'b_%7Bwidth%7Dx.jpg', '/{{ item.image }}', '/<%= url %>'].map((slot) => [
    `<img src=a.jpg data-src="${slot}" data-srcset="${slot} 2x">`,
    'a.jpg',
  ]),
  ['<img src=blank-card.png>', 'blank-card.png'],
  ['<img src=pixel.jpg>', 'pixel.jpg'],
  ['<img src=placeholders/a_1x1.jpg>', 'placeholders/a_1x1.jpg'],
  ['<img src=blank.gif><noscript><img src=a.jpg></noscript>', 'a.jpg'],
  ['<img class=lazy src=s.jpg> <i></i><noscript><img srcset="s.jpg, a.jpg 2x"></noscript>', 'a.jpg'],
  ['<img src=s.jpg alt=Owl><noscript><img src=a.jpg alt=Owl></noscript>', 'a.jpg'],
  ['<img src=s_1x1.jpg data-src="s_{width}x.jpg"><noscript><img src=a.jpg></noscript>', 'a.jpg'],
  [
    '<picture><img></picture><noscript><picture><source srcset=a.webp><img src=s.jpg></picture></noscript>',
    'a.webp',
  ],
  ['<picture><noscript><img src=a.jpg></noscript></picture>', 'a.jpg'],
  ['<img src=p.png><noscript><img src=a.jpg></noscript>', 'a.jpg'],
  ['<img srcset="a.jpg 2x" alt=Owl><noscript><img src=s.jpg alt=Owl></noscript>', 'a.jpg'],
  ['<noscript><img src=a.jpg></noscript>', 'a.jpg'],
  ['<img src=a.jpg><noscript><img src=b.jpg></noscript>', 'a.jpg'],
  ['<img src=a.gif><noscript><img src=/count?id=1></noscript>', 'a.gif'],
  ['<picture><source media="(max-width: 600px)" srcset="m.jpg 2000w"><img src=a.jpg></picture>', 'a.jpg'],
  [
    '<picture><source media="(prefers-color-scheme: dark)" srcset=d.jpg><source srcset=a.jpg><img src=s.jpg></picture>',
    'a.jpg',
  ],
  [
    '<picture><source media="(min-width: 900px)" data-srcset=a.jpg><source data-srcset="m.jpg 2x"><img data-src=m.jpg></picture>',
    'a.jpg',
  ],
  [
    '<picture><source type=image/jp2 srcset=b.jp2><source src=b.jpg><img src=a.jpg><source srcset=b.jpg></picture>',
    'a.jpg',
  ],
  ['<a href=a.jpg>Full size</a>', 'a.jpg'],
  [
    '<p style="background:url(b.jpg); /* background:url(c.jpg) */ background:linear-gradient(red,red),url(a.jpg)">',
    'a.jpg',
  ],
])('%s shows %s', (html, path) => {
  expect(parse(html).getImageUrl('*').href).toBe(url + path);
  expect(parse(html).getValue('*:first:image-url')).toBe(url + path);
});

test.each([
  '<img src=spacer.gif>',
  '<img src=/i/ajax-loader.gif data-lazy=done>',
  '<img src=img-placeholder.jpg>',
  `<img src="${PIXEL}">`,
  `<img src="data:image/svg+xml,%3Csvg%20viewBox='0 0 3 2'%3E%3C/svg%3E">`,
  `<img class=lazyload src="${DRAWING}">`,
  '<img src="#">',
  '<img src=blank.jpg>',
  '<img src="{{ image }}">',
  '<img src=a_1x1.jpg data-src="a_{width}x.jpg">',
  '<img src=p.gif data-a=1.jpg data-b=2.jpg>',
  '<img src=blank.gif data-thumb=t.jpg data-href=/page>',
  '<img src=blank.gif><noscript><img src=t.jpg width=1 height=1></noscript>',
  '<img src=blank.gif alt=Owl><noscript><img src=hen.jpg alt=Hen></noscript>',
  '<img src=blank.gif><img src=blank.gif><noscript><img src=b.jpg></noscript>',
  '<picture><source media="(max-width: 600px)" srcset=m.jpg><img src=blank.gif></picture>',
  '<a href=/page>Owl</a>',
  '<video src=v.mp4></video>',
  '<iframe data-src=/embed/1></iframe>',
  '<meta name=description content="An owl">',
])('%s has no real image', (html) => {
  expect(() => parse(html).getImageUrl('*')).toThrow(/has no (real )?image/);
  expect(() => parse(html).getValue('*:first:image-url')).toThrow('no real image');
});

test.each([
  ['after', (name) => `<img class=x src=blank.gif><noscript><img src=${name}></noscript>`],
  ['before', (name) => `<noscript><img src=${name}></noscript><img class=x src=blank.gif>`],
  [
    'outside the link',
    (name) => `<a href=/><img class=x src=blank.gif></a><noscript><img src=${name}></noscript>`,
  ],
])('in a gallery with each noscript %s, an image takes its own', (_, item) => {
  const names = ['a.jpg', 'b.jpg', 'c.jpg'];
  expect(parse(`<img src=logo.gif>${names.map(item).join('')}`).getValues('.x:image-url')).toEqual(
    names.map((name) => url + name),
  );
});

test('an inline image is the image if there is no other', () => {
  expect(parse(`<img src="${DRAWING}">`).getImageUrl('img').href).toBe(DRAWING);
});

test('in feeds and JSON, only an image is one', () => {
  const feed =
    '<enclosure url="1" type="audio/mpeg"/><enclosure url="2" type="image/png"/><media:content url="3.mp4"/><media:thumbnail url="4"/>';
  expect(parseXml(feed, { url }).getValues('*:image-url')).toEqual([`${url}2`, `${url}4`]);
  expect(parseJson('["a.jpg", "none", "b.mp4"]', { url }).getValues('item:image-url')).toEqual([
    `${url}a.jpg`,
  ]);
});

test.each(MEDIA)('on a desktop, the query %j is %s', (query, matches) => {
  expect(matchesDesktop(query)).toBe(matches);
});

test('a link around an image is not the image', () => {
  expect(() => parseHtml('<a href=/page><img src=a.jpg></a>', { url }).getImageUrl('a')).toThrow(
    'Select the `img` inside it',
  );
});

test('options are refused, not ignored', () => {
  expect(() => parseHtml('<img src=a>', { url }).tryGetImageUrl('img', { attribute: 'x' })).toThrow(
    ':find-attribute',
  );
});

test('an image without a source is missing', () => {
  expect(parseHtml('<img src="">', { url }).tryGetImageUrl('img')).toBeNull();
});
