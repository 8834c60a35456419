import { fromURL } from 'cheerio';
import { getHtml } from 'shaman-ts';
import { check, inNewProcess, inParallel, interleave, report, withServer } from './measure.js';

const PAGES = 258;

export const http = () =>
  withServer(async (url) => {
    const found = {};
    const contender = (name, scrape) => async () => {
      found[name] = [];
      const started = performance.now();
      await inParallel(PAGES, 8, async (index) => {
        found[name][index] = await scrape(`${url}/real/${index}`);
      });
      return { rate: (PAGES * 1000) / (performance.now() - started) };
    };
    const results = await interleave(
      {
        'shaman-ts': contender('ours', async (address) => {
          const page = await getHtml(address);
          return [
            page.findSingle('title')?.textContent ?? '',
            page.findAll('a[href]').map((link) => link.getAttribute('href')),
          ];
        }),
        'cheerio fromURL': contender('theirs', async (address) => {
          const $ = await fromURL(address, { scriptingEnabled: false });
          return [
            $('title').first().text(),
            $('a[href]')
              .toArray()
              .map((link) => link.attribs.href),
          ];
        }),
      },
      7,
    );
    check(JSON.stringify(found.ours) === JSON.stringify(found.theirs), 'The titles and links differ.');
    report('Fetch a real page and read its title and links, 8 at a time (pages/s)', results, 'rate', {
      higherIsBetter: true,
    });
  });

export const resources = () =>
  withServer(async (url) => {
    const { resident } = await inNewProcess('child.js', 'download', url);
    console.log(`A 1 GiB download\n  ${resident} MB resident at most`);
    const { heap, sockets } = await inNewProcess('child.js', 'requests', url);
    console.log(
      `20,000 requests, 64 at a time, after each 4,000\n  memory in use: ${heap.join(', ')} MB\n  open sockets: ${sockets.join(', ')}`,
    );
  });
