#!/usr/bin/env node
// This folder is CommonJS, since starting Node's loader of ES modules would slow every run.
const { loadBundle, tuneForShortRun } = require('./bundle.js');

tuneForShortRun();
loadBundle(process.argv[2])
  .main(process.argv.slice(2))
  .then((exitCode) => {
    process.exitCode = exitCode;
    // By then all is written. Node would go on to take its heap apart, which the system does sooner.
    process.once('exit', () => process.exit());
  });
