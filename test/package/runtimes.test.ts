// The packed package under each loader and runtime. Their tools are installed here, to keep them out of `npm install`.

import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { lasting, ROOT, scratchFolder, serve, start } from '../helpers/sandbox.js';
import { typed } from '../helpers/server.js';
import { certificate, startRawServer, startSocksProxy } from '../helpers/wire.js';
import { npm } from './tarball.js';

const cwd = mkdtempSync(join(tmpdir(), 'shaman-ts-'));
const { platform, arch } = process;
const NODE = `node-${platform === 'darwin' && arch === 'arm64' ? 'bin-' : ''}${platform}-${arch}`;
/** The oldest release that `engines` admits, the last that cannot `require` an ES module, and one with zstd. */
const NODES = ['20.19.0', '22.11.0', '24.4.0'];
const node = (version) => join(cwd, `node_modules/node-${version}/bin/node`);

const IMPORTS = `import * as shaman from 'shaman-ts'; import { CookieJar } from 'tough-cookie'; import tour from './tour.cjs';`;
const REQUIRES = `const shaman = require('shaman-ts'), { CookieJar } = require('tough-cookie'), tour = require('./tour.cjs');`;
const RUN = 'tour(shaman, CookieJar).then((result) => process.stdout.write(JSON.stringify(result)))';

const EXPECTED = {
  records: [{ user: 'user=ada' }],
  cookies: ['user=ada', true],
  declared: 'да',
  detected: 'Сова',
  xml: '1',
  json5: 'A',
  hint: true,
  file: 'song.mp3',
  secure: 'ok',
  sloppy: 'hello',
  cut: 'network',
  refused: 'network',
};

beforeAll(() => {
  const files = {
    'package.json': '{"private": true}',
    'imports.mjs': `${IMPORTS} ${RUN};`,
    'requires.cjs': `${REQUIRES} ${RUN};`,
    'imports.test.mjs': `${IMPORTS} test('tour', () => ${RUN}, 60000);`,
    'requires.test.js': `${REQUIRES} test('tour', () => ${RUN}, 60000);`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  copyFileSync(join(ROOT, 'test/package/tour.cjs'), join(cwd, 'tour.cjs'));
  const tools = [
    'jest@30',
    'esbuild@0.28',
    'bun@1',
    ...NODES.map((version) => `node-${version}@npm:${NODE}@${version}`),
  ];
  npm(cwd, 'install', '--prefer-offline', '--ignore-scripts', '--no-bin-links', inject('tarball'), ...tools);
});
afterAll(() => rmSync(cwd, { recursive: true }));

const cyrillic = (text) => Buffer.from([...text].map((char) => char.charCodeAt(0) - (char < 'А' ? 0 : 848)));

async function expectTour(command, args, options = {}) {
  const identity = await certificate();
  const site = await serve({
    '/login': typed('text/html; charset=windows-1251', gzipSync(cyrillic('<p class=price>да')), {
      'content-encoding': 'gzip',
      'set-cookie': 'user=ada',
    }),
    '/account': ({ headers }) => `<p>${headers.cookie}`,
    '/undeclared': cyrillic(
      '<p>Сова охотится ночью, а днем она спит в дупле старого дерева на краю большого леса.',
    ),
    '/song': typed('audio/mpeg', 'x'),
  });
  const secure = await serve({ '/': 'ok' }, (handler) => createServer(identity, handler));
  const raw = await lasting(
    startRawServer((socket, server, request) => {
      socket.write('HTTP/1.1 200 OK\n\nhello');
      setTimeout(() => (request.includes('/cut') ? server.reset(socket) : socket.end()), 100);
    }),
  );
  const TOUR = JSON.stringify({
    site: site.url,
    secure: secure.url.replace('http', 'https'),
    raw: raw.url,
    socks: (await lasting(startSocksProxy())).url,
    ca: identity.cert,
    dir: scratchFolder(),
  });
  const { status, stdout, stderr } = await start(command, args, { cwd, env: { TOUR }, ...options }).done;
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toEqual(EXPECTED);
}

test.each(NODES.flatMap((version) => ['imports.mjs', 'requires.cjs'].map((file) => [version, file])))(
  'Node.js %s runs %s',
  (version, file) => expectTour(node(version), [file]),
);

test.each(['imports.mjs', 'requires.cjs'])('Bun runs %s', (file) => {
  const [build] = readdirSync(join(cwd, 'node_modules/@oven')).sort();
  return expectTour(join(cwd, 'node_modules/@oven', build, 'bin/bun'), [file]);
});

test.each([
  ['requires.test.js', []],
  ['imports.test.mjs', ['--experimental-vm-modules']],
])('Jest runs %s', (file, flags) =>
  expectTour(process.execPath, [...flags, 'node_modules/jest/bin/jest.js', file]),
);

test.each([
  ['imports.mjs', 'cjs', []],
  ['requires.cjs', 'cjs', ['--minify']],
  [
    'imports.mjs',
    'esm',
    [
      "--banner:js=import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
    ],
  ],
])('a bundle of %s as %s runs away from node_modules', async (file, format, flags) => {
  const away = scratchFolder();
  const bundle = join(away, format === 'esm' ? 'bundle.mjs' : 'bundle.cjs');
  const args = [
    file,
    '--bundle',
    '--platform=node',
    `--format=${format}`,
    `--outfile=${bundle}`,
    '--log-level=warning',
    ...flags,
  ];
  const built = await start(process.execPath, ['node_modules/esbuild/bin/esbuild', ...args], { cwd }).done;
  expect(built).toMatchObject({ status: 0, stderr: '' });
  await expectTour(process.execPath, [bundle], { cwd: away });
});

test.each(NODES)(
  'on Node.js %s, import and require give the same classes, and the command starts',
  async (version) => {
    const script = `Promise.all(['shaman-ts', 'shaman-ts/bullmq'].map(async (name) => {
    const [imported, required] = [await import(name), require(name)];
    require('node:assert').deepStrictEqual({ ...imported }, { ...required });
  }))`;
    expect(await start(node(version), ['-e', script], { cwd }).done).toMatchObject({ status: 0, stderr: '' });
    const command = start(node(version), ['node_modules/shaman-ts/dist/bin.js', '-', 'p'], {
      cwd,
      input: '<p>a',
    });
    expect(await command.done).toMatchObject({ status: 0, stdout: 'a\n', stderr: '' });
  },
);

test.each(NODES)('every dependency admits Node.js %s', async (version) => {
  const project = join(scratchFolder(), 'project');
  mkdirSync(project);
  writeFileSync(
    join(project, 'package.json'),
    readFileSync(join(cwd, 'node_modules/shaman-ts/package.json')),
  );
  npm(project, 'pkg', 'delete', 'devDependencies', 'scripts');
  const args = [process.env.npm_execpath, 'install', '--engine-strict', '--dry-run', '--prefer-offline'];
  expect(await start(node(version), args, { cwd: project }).done).toMatchObject({ status: 0 });
});

test('zstd is asked for and undone where Node.js has it, and is an error when it is cut short', async () => {
  const script = `const { zstdCompressSync: pack } = require('node:zlib');
    const skippable = Buffer.from('502a4d18020000006162', 'hex');
    const long = require('node:crypto').randomBytes(300000).toString('hex');
    const bodies = [Buffer.concat([pack('a'.repeat(300000)), skippable, pack(long)]), pack(long).subarray(0, -9), pack('b').subarray(0, 5)];
    const server = require('node:http').createServer(({ url, headers }, response) =>
      response.writeHead(headers['accept-encoding'].includes('zstd') ? 200 : 400, { 'content-encoding': 'zstd' }).end(bodies[url[1]]));
    server.listen(0, '127.0.0.1', async () => {
      for (const index in bodies) console.log(await require('shaman-ts')
        .getString('http://127.0.0.1:' + server.address().port + '/' + index, { retries: 0 })
        .then((text) => text === 'a'.repeat(300000) + long, (error) => error.code));
      server.close();
    });`;
  expect(await start(node(NODES.at(-1)), ['-e', script], { cwd }).done).toMatchObject({
    stdout: 'true\nnetwork\nnetwork\n',
  });
});
