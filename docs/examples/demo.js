import { getHtml } from 'shaman-ts';
import { site } from './site.js';

const page = await getHtml(`${site}/#$assert-selector=.item`);
const posts = page.findAll('.item').map((x) => ({
  title: x.getValue('.title'),
  author: x.getValue('.byline', { regex: /posted by (.*)/ }),
  url: x.getLinkUrl('a'),
}));
for (const post of posts) console.log(JSON.stringify(post));
// {"title":"Barn owl","author":"Ada","url":"https://shop.example/barn-owl"}
// {"title":"Tawny owl","author":"Bob","url":"https://shop.example/tawny-owl"}
