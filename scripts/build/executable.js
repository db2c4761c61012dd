// Builds the scripts that bin/bundle.js loads: the chunks of regoscan's own code, and each package that it imports.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'esbuild';
import { chunkScript, SCRIPT_HEAD, SCRIPT_TAIL } from './chunk-script.js';
import { lazyOclif, replace } from './plugins.js';

const FOLDER = 'dist/cli';

/** The MongoDB driver is large, seldom used, and looks for optional packages when it runs. */
export const UNBUNDLED = ['mongodb'];

const BUNDLE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  metafile: true,
  write: false,
  define: { 'import.meta.url': 'bundleUrl' },
};

/** Each dynamic import starts a chunk, which is read only by a run that needs it. */
const OWN_CODE = {
  ...BUNDLE,
  entryPoints: ['src/commands/main.ts'],
  outdir: FOLDER,
  format: 'esm',
  splitting: true,
};

const OWN_PLUGINS = [
  replace(/\/import-module\.js$/, 'export const importModule = hostImport;'),
  // This module would load Node's loader of ES modules.
  replace(/^node:module$/, 'export const createRequire = () => require;'),
];

const PACKAGE = {
  ...BUNDLE,
  format: 'cjs',
  banner: { js: SCRIPT_HEAD },
  footer: { js: SCRIPT_TAIL },
  supported: { 'dynamic-import': false },
  // Names are kept, since packages may go by those of their classes.
  minifyWhitespace: true,
  minifySyntax: true,
};

// oclif can compile commands that are written in TypeScript; ours are built already.
const PACKAGE_PLUGINS = [replace(/^typescript$/, ''), lazyOclif];

/** Gives esbuild's result for each script. */
export async function buildExecutable() {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const builds = new Map();
  const results = [];

  /** Packages that import each other must share one copy, as they would in node_modules. */
  const packagesApart = {
    name: 'packages apart',
    setup(bundler) {
      bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind, importer }) => {
        const isOurs = !importer.includes('node_modules');
        const name = /^(@[^/]+\/)?[^/]+/.exec(path)[0];
        if (UNBUNDLED.includes(name)) return { path, external: true };
        if (kind === 'entry-point' || !(name in dependencies) || !(isOurs || sharesScope(name, importer))) return;
        const script = `packages/${path.replaceAll('/', '+')}.js`;
        if (!builds.has(script)) builds.set(script, buildPackage(path, script));
        return { path: `./${script}`, external: true };
      });
    },
  };

  async function buildPackage(entry, script) {
    const outfile = `${FOLDER}/${script}`;
    const result = await build({
      ...PACKAGE,
      entryPoints: [entry],
      outfile,
      plugins: [...PACKAGE_PLUGINS, packagesApart],
    });
    writeScript(outfile, result.outputFiles[0].text);
    results.push(result);
  }

  const own = await build({ ...OWN_CODE, plugins: [...OWN_PLUGINS, packagesApart] });
  results.push(own);
  const keepNames = process.argv.includes('--names');
  await Promise.all(
    own.outputFiles.map(async ({ path, text }) => writeScript(path, await chunkScript(text, { keepNames }))),
  );
  // The cache of compiled policies is valid for one build only.
  const digest = own.outputFiles.reduce((hash, { contents }) => hash.update(contents), createHash('sha256'));
  writeFileSync('dist/build-id', digest.digest('hex'));
  // A map's iterator also reaches the builds that are added meanwhile.
  for (const pending of builds.values()) await pending;
  return results;
}

/** Whether a package imports a sibling, such as the schema registry that the @peculiar packages fill together. */
function sharesScope(name, importer) {
  const folder = importer.replaceAll('\\', '/').split('node_modules/').at(-1);
  return name.startsWith('@') && folder.startsWith(`${name.split('/')[0]}/`) && !folder.startsWith(`${name}/`);
}

/** esbuild leaves characters beyond ASCII in regular expressions, and a text without them is far quicker to load. */
function writeScript(file, code) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, code.replace(/[\x80-\uffff]/g, escape));
}
