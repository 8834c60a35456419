// The package is one CommonJS build, which every loader can read, and thin ES modules that re-export it.
// So a program that both imports and requires it sees one set of classes. docs/architecture.md says more.

import { readdirSync, readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { defineConfig, type Plugin } from 'rolldown';
import { dts } from 'rolldown-plugin-dts';

const entries = { index: 'src/index.ts', bullmq: 'src/bullmq.ts' };
const shared = { platform: 'node', checks: { pluginTimings: false } } as const;

/** These come as ES modules alone, which `require` cannot load everywhere. So they are compiled in. */
const COMPILED_IN =
  /^(?:parse5|entities|css-what|nth-check|boolbase|htmlparser2|dom(?:elementtype|handler|utils|-serializer))(?:\/|$)/;
const isPackage = (id: string) => /^[\w@]/.test(id) && !/^(?:src\/|[a-z]:\\)/i.test(id);

/** The files of the build, and the paths of their modules. The first match counts. */
const CHUNKS: [name: string, paths: RegExp][] = [
  ['late-xml', /node_modules\/htmlparser2\//],
  ['late-dates', /^src\/values\/dates\//],
  ['late-xpath', /^src\/selector\/xpath\//],
  ['late-markdown', /^src\/read\/markdown\//],
  // The entries need these at once.
  ['core', /^src\/(?:http\/errors|download\/web-file|learn\/find)\./],
  ['redis', /^src\/crawl\/redis\//],
  ['late-learn', /^src\/learn\//],
  ['late-network', /^src\/(?:http|download|crawl|support\/(?:files|hash|owners|version))\b|^package\.json/],
  ['core', /^src\/(?!cli\/|index\.|bullmq\.)|node_modules\//],
];

function chunkOf(id: string): string | undefined {
  const path = relative('.', id).replaceAll(sep, '/');
  return CHUNKS.find(([, paths]) => paths.test(path))?.[0];
}

/** Loads a late chunk where it is first used, which in the core must be inside a function. */
const lateChunks: Plugin = {
  name: 'late-chunks',
  renderChunk(original) {
    let code = original;
    for (const [line, chunk, load] of code.matchAll(/^const (\w+) = (require\("\.\/late-.*"\));$/gm)) {
      code = code
        .replace(line, `let ${chunk};`)
        // An ES module reads all the exports of an entry at once, so each function gets a stand-in.
        .replace(
          new RegExp(`^exports\\.(\\w+) = (${chunk}\\.[\\w$]+);`, 'gm'),
          'exports.$1 = function $1(...args) { return $2(...args); };',
        )
        .replaceAll(`${chunk}.`, `(${chunk} ??= ${load}).`);
    }
    return code;
  },
};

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
    preserveEntrySignatures: 'allow-extension',
    plugins: [lateChunks, moduleEntries, licences],
    // Node.js takes about a millisecond to load each module, so the package ships a dozen files, not hundreds.
    output: {
      format: 'cjs',
      strict: true,
      cleanDir: true,
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: chunkOf }] },
      // Node.js loads ASCII without comments a good deal faster. Names and lines stay, for stack traces.
      comments: false,
      minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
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
