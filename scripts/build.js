// Builds dist/: the library, the executable and the compiled built-in rules. --types adds the library's declarations,
// and --names keeps the names of functions in the executable, for profiling.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildExecutable, UNBUNDLED } from './build/executable.js';
import { licenceNotices } from './build/licence-notices.js';
import { replace } from './build/plugins.js';

const ES_MODULE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  metafile: true,
  external: UNBUNDLED,
  format: 'esm',
  // Bundled CommonJS packages call require() for Node's own modules.
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
};

/** Each dynamic import becomes a chunk, loaded only when a program needs it. */
const LIBRARY = {
  ...ES_MODULE,
  entryPoints: { index: 'src/index.ts', 'cli/precompile': 'src/commands/precompile.ts' },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  splitting: true,
};

/** Ink awaits at its top level, which only a module may do. */
const TERMINAL = {
  ...ES_MODULE,
  entryPoints: ['src/reports/terminal/screen.tsx'],
  outfile: 'dist/cli/screen.js',
  minify: true,
  define: { 'process.env.NODE_ENV': '"production"' },
  plugins: [replace(/^react-devtools-core$/, 'export default undefined;')],
};

async function runNode(args, stdio) {
  const [status] = await once(spawn(process.execPath, args, { stdio }), 'exit');
  return status ?? 1;
}

/** Gives the first exit code that is not 0. Two runs may save the bytecode of one chunk, so they take turns at that. */
async function train() {
  const run = (command, step) => runNode(['scripts/build/train.js', command, step], 'ignore');
  const packings = await Promise.all([run('scan', 'pack'), run('test', 'pack')]);
  return packings.find(Boolean) || (await run('scan', 'bytecode')) || (await run('test', 'bytecode'));
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });

const tsc = ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json'];
const declarations = process.argv.includes('--types') ? runNode(tsc, 'inherit') : 0;
const builds = await Promise.all([build(LIBRARY), build(TERMINAL), buildExecutable()]);
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licenceNotices(builds.flat().map(({ metafile }) => metafile)));

const { precompile } = await import('../dist/cli/precompile.js');
rmSync('dist/cli/precompile.js');
process.exitCode = precompile() || (await train()) || (await declarations);
