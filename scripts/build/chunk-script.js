// esbuild splits only ES modules into chunks, and those start slowly and keep no bytecode. So each is made a script.
import { parse } from 'acorn';
import { transform } from 'esbuild';

/** Each script is one function, which bin/bundle.js calls with these arguments. */
export const SCRIPT_HEAD = '(function (module, exports, require, bundleUrl, hostImport) {"use strict";';
export const SCRIPT_TAIL = '})';

/** Imports become plain copies. That is sound because chunks form no cycle and export no variable that changes. */
export async function chunkScript(code, { keepNames }) {
  const statements = parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body.map((node) => {
    if (node.type === 'ImportDeclaration') return importing(node);
    return node.type === 'ExportNamedDeclaration' ? exporting(node) : code.slice(node.start, node.end);
  });
  const script = await transform(statements.join('\n'), {
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
    minifySyntax: true,
    minifyIdentifiers: !keepNames,
  });
  return SCRIPT_HEAD + script.code + SCRIPT_TAIL;
}

function importing({ specifiers, source }) {
  const exported = `require(${source.raw})`;
  const named = specifiers.filter(({ type }) => type === 'ImportSpecifier');
  const whole = specifiers.filter(({ type }) => type !== 'ImportSpecifier');
  return [
    `var {${named.map(({ imported, local }) => `${imported.name}: ${local.name}`)}} = ${exported};`,
    ...whole.map(({ local }) => `var ${local.name} = ${exported};`),
  ].join('\n');
}

function exporting({ specifiers }) {
  return `module.exports = {${specifiers.map(({ exported, local }) => `${exported.name}: ${local.name}`)}};`;
}
