// Uses each part of the package that loads something late, or that leans on the runtime's sockets.

const { mkdtempSync, readFileSync } = require('node:fs');
const { basename, join } = require('node:path');

module.exports = async function tour(shaman, CookieJar) {
  const { site, secure, raw, socks, ca, dir } = JSON.parse(process.env.TOUR);
  const folder = mkdtempSync(join(dir, 'tour-'));
  const codeOf = (call) => call.then(String, (error) => error instanceof shaman.HttpError && error.code);
  const cookieJar = new CookieJar();
  const client = shaman.createClient({ cookieJar, cache: join(folder, 'cache'), robots: true });
  const cookieFile = join(folder, 'cookies.txt');
  await shaman.createClient({ cookieFile }).getHtml(`${site}/login`);
  const page = await client.getHtml(`${site}/login`);
  const recipe = { start: { [`${site}/account`]: 'page' }, pages: { page: { extract: { user: 'p' } } } };
  const records = [];
  for await (const { data, error } of shaman.crawl(recipe, { client })) records.push(data ?? error.message);
  const file = await shaman.WebFile.fromUrl(`${site}/song`).download(folder);
  return {
    records,
    cookies: [await cookieJar.getCookieString(site), readFileSync(cookieFile, 'utf8').includes('ada')],
    declared: page.getValue('p'),
    detected: (await shaman.getHtml(`${site}/undeclared`)).getText().slice(0, 4),
    xml: shaman.parseXml('<a>1</a>').getValue('a'),
    json5: shaman.parseJson("{a: '\\x41'}").getValue('a'),
    hint: String(page.explain('.prise')).includes('.price'),
    file: basename(file.path),
    secure: await shaman.getString(secure, { tls: { ca }, proxy: socks }),
    sloppy: await shaman.getString(`${raw}/sloppy`),
    cut: await codeOf(shaman.getString(`${raw}/cut`, { retries: 0 })),
    refused: await codeOf(shaman.getString(secure)),
  };
};
