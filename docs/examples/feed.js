import { getHtml } from 'shaman-ts';
import { site } from './site.js';

const feed = await getHtml(`${site}/feed.xml`);
const { items } = feed.extract({
  items: {
    each: 'item',
    fields: {
      title: 'title',
      url: { selector: 'link', type: 'url' },
      date: { selector: 'pubDate', type: 'date' },
      summary: 'description:reparse-html p',
      image: { selector: 'media|thumbnail', attribute: 'url', type: 'url', optional: true },
    },
  },
});
console.log(items[0]);
// {
//   title: 'Barn owls & friends',
//   url: 'https://shop.example/barn-owl',
//   date: '2024-05-01T08:00:00Z',
//   summary: 'Back in stock.',
//   image: 'https://shop.example/barn-owl.jpg'
// }
