import { getHtml } from 'shaman-ts';
import { site } from './site.js';

const page = await getHtml(`${site}/barn-owl`);
const product = page.getNode(':structured-data(Product)').extract({
  name: '> name',
  price: { selector: 'offers price', type: 'number' },
  currency: 'offers priceCurrency',
});
console.log(product);
// { name: 'Barn owl', price: 1299, currency: 'USD' }
