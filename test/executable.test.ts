import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './project.js';

/** Loads the bundle as bin/regoscan.js does, and gives what `expression` makes of it. */
function withBundle(command: string, expression: string) {
  const script = `const { loadBundle, tuneForShortRun } = require('./bin/bundle.js');
    tuneForShortRun();
    const bundle = loadBundle(${JSON.stringify(command)});
    console.log(JSON.stringify(${expression}));`;
  return JSON.parse(execFileSync(process.execPath, ['-e', script], { cwd: ROOT, encoding: 'utf8' }));
}

test.each(['scan', 'test'])('V8 accepts the bytecode that the build saved for %s', (command) => {
  const scripts = withBundle(command, '[...bundle.scripts].map(([file, script]) => [file, script.cachedDataRejected])');
  expect(scripts).toContainEqual([join(ROOT, `dist/cli/pack-${command}.js`), false]);
  expect(scripts.filter(([, rejected]: [string, boolean]) => rejected)).toEqual([]);
});

test('every chunk of the executable loads, with all that it exports in place', () => {
  const chunks = readdirSync(join(ROOT, 'dist/cli')).filter((name) => /-[A-Z\d]{8}\.js$/.test(name));
  expect(chunks.length).toBeGreaterThan(50);
  const unset = withBundle(
    'test',
    `${JSON.stringify(chunks)}.flatMap((chunk) =>
      Object.entries(bundle.requireScript('./' + chunk)).filter(([, value]) => value === undefined).map(([name]) => name))`,
  );
  expect(unset).toEqual([]);
});
