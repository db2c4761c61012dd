// Loads the scripts of dist/cli with the bytecode that the build saved, so that a run compiles next to nothing.
const { closeSync, existsSync, fstatSync, openSync, readSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { Script } = require('node:vm');

const FOLDER = join(__dirname, '../dist/cli');
const MAIN = './main.js';

/** V8 is tuned for programs that run for hours. These flags were measured on Node 20, and other releases rename some. */
const SHORT_RUN_FLAGS = [
  // Copying large functions into their callers keeps the optimiser busy for longer than most runs last.
  '--max-inlined-bytecode-size-cumulative=0',
  // Touching fresh memory costs more than collecting a small young generation often.
  '--semi-space-growth-factor=1',
  // A commit is checked before optimised code would pay. src/commands/shared/tuning.ts lowers this in a large run.
  '--interrupt-budget=1000000',
];

/** For the main thread, before it loads the bundle: bytecode is valid only under the flags that it was saved with. */
function tuneForShortRun() {
  if (!process.versions.node.startsWith('20.')) return;
  // That goes for Node's own modules too, so the one that every run needs is loaded first.
  require('node:diagnostics_channel');
  require('node:v8').setFlagsFromString(SHORT_RUN_FLAGS.join(' '));
}

/** The chunks that a command always needs are also packed into one script, which is quicker to read than many. */
function packOf(command) {
  return join(FOLDER, command === 'scan' ? 'pack-scan.js' : 'pack-test.js');
}

/** Fresh memory is slow to touch, so all files are read into this. Its pages cost nothing until they are used. */
let space = Buffer.allocUnsafe(2 ** 21);

/** The bytes are good until the next call. */
function read(file) {
  const descriptor = openSync(file, 'r');
  try {
    const { size } = fstatSync(descriptor);
    if (size > space.length) space = Buffer.allocUnsafe(size);
    let done = 0;
    for (let count = 1; count > 0 && done < size; done += count) count = readSync(descriptor, space, done, size - done);
    return space.subarray(0, done);
  } finally {
    closeSync(descriptor);
  }
}

/** Gives the exports of src/commands/main.ts, and what has been loaded. Each script is read on first use. */
function loadBundle(command) {
  if (!existsSync(join(FOLDER, MAIN))) {
    process.stderr.write(`error regoscan is not built\n      Run \`npm run setup\` in ${join(__dirname, '..')}.\n`);
    process.exit(2);
  }
  const scripts = new Map();
  const modules = new Map();
  const url = pathToFileURL(join(FOLDER, MAIN)).href;

  function run(file) {
    // The build leaves only ASCII in it, which needs no decoding.
    const source = read(file).toString('latin1');
    // V8 disregards bytecode that another version of it made, and compiles the source as usual.
    const cachedData = existsSync(`${file}.cache`) ? read(`${file}.cache`) : undefined;
    const script = new Script(source, { filename: file, cachedData });
    scripts.set(file, script);
    return script.runInThisContext();
  }

  const pack = existsSync(packOf(command)) ? run(packOf(command)) : {};

  function requireScript(name) {
    if (!name.startsWith('./')) return require(name);
    if (!modules.has(name)) {
      const module = { exports: {} };
      modules.set(name, module);
      // scripts/build/chunk-script.js names these parameters.
      (pack[name] ?? run(join(FOLDER, name)))(module, module.exports, requireScript, url, ({ href }) => import(href));
    }
    return modules.get(name).exports;
  }

  return { ...requireScript(MAIN), requireScript, scripts };
}

module.exports = { loadBundle, packOf, tuneForShortRun };
