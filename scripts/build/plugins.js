// Plugins for esbuild.
import { readFileSync } from 'node:fs';

/** Gives the imports that match these contents. */
export function replace(filter, contents) {
  const namespace = `replaced ${filter.source.replace(/[^\w-]/g, '')}`;
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter }, () => ({ path: 'module', namespace }));
      bundler.onLoad({ filter: /./, namespace }, () => ({ contents }));
    },
  };
}

/** An import as TypeScript compiles it. Code reaches such a module only through its properties. */
const COMPILED_IMPORT =
  /^((?:const|var) \w+_\d+|const \w+(?= = __importStar)|exports\.\w+(?= = __importStar)) = ((?:__import\w+\()?require\("[^"]+"\)\)?);$/gm;

const LAZILY =
  'function __lazily(load, loaded) { return new Proxy({}, { get: (_, key) => (loaded ??= load())[key] }); }';

/**
 * Makes each module of oclif run when it is first used. Importing any part of it would otherwise start its templates,
 * spinners, globs and plugin loader, which takes longer than checking a commit's files.
 */
export const lazyOclif = {
  name: 'lazy oclif',
  setup(bundler) {
    bundler.onLoad({ filter: /@oclif[\\/]core[\\/]lib[\\/].*\.js$/ }, ({ path }) => {
      const code = readFileSync(path, 'utf8')
        .replace(COMPILED_IMPORT, '$1 = __lazily(() => $2);')
        // It loads semver to warn of a Node that is older than any that regoscan runs on.
        .replace(/^checkNodeVersion\(\);$/m, '')
        // It makes the stream of standard output to guard it, which regoscan does once that is needed.
        .replace(/^process\.stdout\.on\('error'[^]*?^\}\);$/m, '');
      return { contents: `${code}\n${LAZILY}` };
    });
  },
};
