import { expect, test } from 'vitest';
import { startScript } from './helpers/sandbox.js';

test('parsing a string loads no other package, and no late part of this one', async () => {
  const { done } = startScript(`
    import { Session } from 'node:inspector';
    const session = new Session();
    const packages = new Set();
    session.connect();
    session.on('Debugger.scriptParsed', ({ params }) => packages.add(/node_modules.[^/]+|dist.late-\\w+/.exec(params.url)?.[0]));
    session.post('Debugger.enable');
    (await import('shaman-ts')).parseHtml('<p>a &amp; b').getValue('p:nth-child(1)');
    console.log([...packages].filter(Boolean).sort().join(' '));`);
  expect((await done).stdout).toBe('\n');
});

test.each([
  ['a string', 'String'],
  ['bytes', 'Buffer.from'],
])('a returned value does not keep alive a page that was parsed from %s', async (_, input) => {
  const { done } = startScript(
    `import { parseHtml, parseJson, parseXml } from 'shaman-ts';
    const long = 'a value that is long enough to be a slice';
    // Node.js keeps a long string that it makes from bytes outside the heap.
    const inUse = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
    const kept = [];
    const before = inUse();
    for (let round = 0; round < 20; round++) {
      const filler = " ".repeat(2e6 + round);
      const page = parseHtml(${input}(\`<h1 a-very-long-name-\${round}="\${long}">\${long}</h1><table><tr><th>\${long}<tr><td>\${long}</table><a href="https://a.test/\${long}"></a><p>é \${long}</p><a-very-long-tag-name-\${round}><!--\${filler}-->\`));
      const h1 = page.getNode('h1');
      kept.push(h1.getValue(), h1.getValue(/value.*/), h1.getText(), h1.textContent, h1.innerHtml, h1.outerHtml, h1.attributes, String(h1));
      kept.push(h1.getAttribute('a-very-long-name-' + round), page.getTable(), page.getLinkUrl('a'), page.explain('h1:text-is(x)'));
      kept.push(page.extract({ text: 'h1:text-after(a)', html: { selector: 'h1', type: 'html' } }));
      kept.push(page.getValue('p'), page.getText(), page.findAll('*').map((node) => node.tagName));
      kept.push(page.extract({ link: { selector: 'a', type: 'url' } }), page.getValue('a', { attribute: 'href' }));
      const json = parseJson(\`{"\${long}\${round}": ["\${long}", 12345678901234567890]}\${filler}\`);
      kept.push(json.getJson(), json.children[0].tagName, parseXml(\`<aVeryLongElementName/>\${filler}\`).children[0].tagName);
    }
    console.log(Math.round((inUse() - before) / 1e6), kept.length);`,
    { flags: ['--expose-gc'] },
  );
  const [megabytes, count] = (await done).stdout.split(' ').map(Number);
  expect(count).toBe(420);
  // Keeping one kind of document would be 40 MB.
  expect(megabytes).toBeLessThan(15);
});
