import { getHtml } from 'shaman-ts';
import { site } from './site.js';

const page = await getHtml(`${site}/app`);
for (const owl of page.findAll(':page-state owls > item')) {
  console.log(owl.getValue('> id'), owl.getValue('> name'), owl.getValue('> blurb:reparse-html b'));
}
// 9007199254740993 Little owl 22 cm
