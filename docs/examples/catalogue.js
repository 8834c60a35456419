// The pages of the shop that are made from its stock: an owl, the members' catalogue, an API and a sitemap.

const OWLS = [
  ['Barn owl', 1299, 89, ['night', 'farm']],
  ['Tawny owl', 850, 99, ['wood']],
  ['Snowy owl', 2100, 145, ['day', 'tundra']],
  ['Little owl', 420, 56, ['day', 'farm']],
  ['Eagle owl', 3150, 175, ['night', 'cliff']],
].map(([name, price, wingspan, tags]) => ({
  name,
  price,
  wingspan,
  tags,
  path: `/owls/${name.toLowerCase().replace(' ', '-')}`,
}));
const PER_PAGE = 3;

const each = (items, write) => items.map(write).join('\n');

function owlPage({ name, price, wingspan, tags }) {
  return `<!DOCTYPE html>
<title>${name} | The Owl Shop</title>
<h1>${name}</h1>
<p class="price">$${price.toLocaleString('en-US')}.00</p>
<p><b>Wingspan:</b> ${wingspan} cm</p>
<ul class="tags">${each(tags, (tag) => `<li>${tag}</li>`)}</ul>`;
}

function cataloguePage(from) {
  const owls = OWLS.slice(from, from + PER_PAGE);
  return `<!DOCTYPE html>
<title>Members' catalogue</title>
${each(owls, ({ name, path }) => `<div class="owl"><a href="${path}">${name}</a></div>`)}
${from + PER_PAGE < OWLS.length ? `<a rel="next" href="?from=${from + PER_PAGE}">More</a>` : ''}`;
}

function apiPage(from) {
  const owls = OWLS.slice(from, from + PER_PAGE).map(({ name, price }) => ({ name, price }));
  return JSON.stringify({ owls, nextCursor: from + PER_PAGE < OWLS.length ? from + PER_PAGE : null });
}

function sitemap(origin) {
  const paths = ['/', '/login', ...OWLS.map(({ path }) => path)];
  return `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
${each(paths, (path) => `<url><loc>${origin}${path}</loc></url>`)}
</urlset>`;
}

/** The type and the body of the page at this URL, if it is one of these. */
export function madePage({ origin, pathname, searchParams }) {
  const owl = OWLS.find(({ path }) => path === pathname);
  if (owl) return ['text/html', owlPage(owl)];
  if (pathname === '/catalogue') return ['text/html', cataloguePage(Number(searchParams.get('from')))];
  if (pathname === '/api/owls') return ['application/json', apiPage(Number(searchParams.get('cursor')))];
  return pathname === '/sitemap.xml' ? ['application/xml', sitemap(origin)] : undefined;
}
