// The package is one CommonJS build, which every loader can read, and thin ES modules that re-export it.
// So a program that both imports and requires it sees one set of classes. docs/architecture.md says more.

import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'rolldown';
import { dts } from 'rolldown-plugin-dts';

const entries = { index: 'src/index.ts', bullmq: 'src/bullmq.ts' };
const shared = { platform: 'node', checks: { pluginTimings: false } } as const;

/** These come as ES modules alone, which `require` cannot load everywhere. So they are compiled in. */
const COMPILED_IN =
  /^(?:parse5|entities|css-what|nth-check|boolbase|htmlparser2|dom(?:elementtype|handler|utils|-serializer))(?:\/|$)/;
const isPackage = (id: string) => /^[\w@]/.test(id) && !/^(?:src\/|[a-z]:\\)/i.test(id);

const moduleEntries: Plugin = {
  name: 'module-entries',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== 'chunk' || !chunk.isEntry) continue;
      const from = `'./${chunk.fileName}'`;
      const isCommand = chunk.exports.length === 0;
      const files = {
        js: isCommand
          ? `#!/usr/bin/env node\nimport ${from};`
          : `export { ${chunk.exports.join(', ')} } from ${from};`,
        ...(!isCommand && { 'd.ts': `export * from ${from};` }),
      };
      for (const [extension, code] of Object.entries(files)) {
        this.emitFile({ type: 'asset', fileName: `${chunk.name}.${extension}`, source: `${code}\n` });
      }
    }
  },
};

const licences: Plugin = {
  name: 'licences',
  generateBundle(_, bundle) {
    const modules = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
    const folders = modules.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []);
    const notices = [...new Set(folders)].sort().map((folder) => {
      const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
      const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
      if (!licence) this.error(`${name} is compiled in, but has no licence file.`);
      return `${name} ${version}\n\n${readFileSync(`${folder}/${licence}`, 'utf8')}`;
    });
    this.emitFile({ type: 'asset', fileName: 'LICENSES.txt', source: notices.join('\n\n') });
  },
};

/** tough-cookie declares its classes once for each build. We give the imported kind of jar, and take either. */
const bothJars: Plugin = {
  name: 'both-jars',
  renderChunk: (code) =>
    code
      .replace(
        /^import (\{.*\} from "tough-cookie");/m,
        'import type $1 with { "resolution-mode": "import" };',
      )
      .replace('cookieJar?: CookieJar', '$& | import("tough-cookie").CookieJar'),
};

export default defineConfig([
  {
    ...shared,
    input: { ...entries, bin: 'src/cli/bin.ts' },
    external: (id) => isPackage(id) && !COMPILED_IN.test(id),
    plugins: [moduleEntries, licences],
    // Node.js takes about a millisecond to load each module, so the package ships a few files, not a hundred.
    output: {
      format: 'cjs',
      strict: true,
      cleanDir: true,
      entryFileNames: '[name].cjs',
      chunkFileNames: 'shared-[hash].cjs',
      minifyInternalExports: false,
    },
  },
  // The declarations are bundled too, which leaves only the public ones.
  {
    ...shared,
    input: entries,
    external: isPackage,
    plugins: [dts({ emitDtsOnly: true }), bothJars],
    output: { entryFileNames: '[name].cjs', chunkFileNames: 'shared.cjs', minifyInternalExports: false },
  },
]);
