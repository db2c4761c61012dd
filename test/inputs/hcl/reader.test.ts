import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hclReader } from '../../../src/inputs/hcl/reader.js';
import { DEFAULT_LIMITS } from '../../../src/text/limits.js';
import { SourceText } from '../../../src/text/source-text.js';
import { TextError } from '../../../src/text/text-error.js';
import { stringifyJson } from '../../../src/values/json/stringify.js';

const read = (text: string, limits = DEFAULT_LIMITS) => hclReader.read(new SourceText('main.tf', text), limits)[0]!;

function faultIn(text: string, limits = DEFAULT_LIMITS) {
  try {
    read(text, limits);
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
    const { line, column } = new SourceText('', text).position(error.offset);
    return `${line}:${column} ${error.message}`;
  }
  return undefined;
}

describe('values are those that conftest gives', () => {
  it.each([
    ['-2.50', -2.5],
    ['!false', true],
    ['-var.n', '${-var.n}'],
    ['- -1', '${- -1}'],
    ['"tab\\t\\u00e9\\U0001F600\\"\\\\"', 'tab\té😀"\\'],
    ['"e\u0301"', '\u00e9'],
    ['"$$${x} %%{y}"', '$$${x} %%{y}'],
    ['"${"${2}"}"', 2],
    ['"a${null}"', 'anull'],
    ['"<${on ? "" : "off"}>"', '<%{if on}%{else}off%{endif}>'],
    ['"%{ if a }%{ for i, x in b }${x}%{ endfor }%{ endif }"', '%{if a}%{for i, x in b}${x}%{endfor}%{endif}'],
    ['{ a.b = 1, (c) = 2, "d${e}" : 3, 4 = 4, null = 5 }', { 'a.b': 1, '${(c)}': 2, 'd${e}': 3, 4: 4, null: 5 }],
    ['{\n  a = 1 # one\n\n  b = [\n2,\n]\n}', { a: 1, b: [2] }],
    ['max(ports...)', '${max(ports...)}'],
    ['größe.wert', '${größe.wert}'],
    ['[format, for_each]', ['${format}', '${for_each}']],
    ['<<-T\n    a\n\n      b\n  T', 'a\n\n  b\n'],
    ['<<-T\n  a\n${b}\n  T', '  a\n${b}\n'],
    ['<<T\n${a ~}\n\n  b\nT', '${a}\n  b\n'],
    ['<<T\n${a}T\nTT\nT', '${a}T\nTT\n'],
  ])('%j', (text, value) => expect(read(`x = ${text}\n`).value).toEqual({ x: value }));

  it('nests blocks by label, and gathers repeats', () => {
    expect(read('\ufeffa x "y z" { n = 1 }\na x "y z" {\n  b {}\n}').value).toEqual({
      a: { x: { 'y z': [{ n: 1 }, { b: [{}] }] } },
    });
  });

  it('keeps every digit, and any key', () => {
    expect(stringifyJson(read('n = -9007199254740993\n__proto__ "constructor" {}').value, { sortKeys: true })).toBe(
      '{"__proto__":{"constructor":[{}]},"n":-9007199254740993}',
    );
  });
});

describe('an error gives the place and the cause', () => {
  it.each([
    ['a {\n  b = 1\n', '1:1 this "a" block is never closed'],
    ['a = 1\n}', '2:1 this "}" closes no block'],
    ['a {\n  b = 1 }', '2:9 expected a new line after "b", found "}"'],
    ['a = [1\n 2]', '2:2 expected "]" or a comma, found "2"'],
    ['a = b ?\n c : d', '1:8 expected a value, found the end of the line'],
    ["a = 'b'", `1:5 expected a value, found "'"`],
    ['a = 10.0.0.1', '1:5 this is not a valid number'],
    ['a = b.0.1', '1:7 one dotted index cannot follow another'],
    ['a = "\\ud800"', '1:6 \\ud800 is not a valid escape'],
    ['a = "%{ endif }"', '1:6 %{ endif } belongs to no open directive'],
    ['a = "%{ if b }%{ endfor }"', '1:15 expected %{ endif }, found %{ endfor }'],
    ['a "${b}" {}', '1:3 a label cannot be a template'],
    ['a {}\na "b" {}', '2:1 this "a" block has a different number of labels from an earlier one'],
    ['a = !1', '1:5 "!" needs true or false'],
    ['/* a', '1:1 this comment is never closed'],
  ])('%j', (text, fault) => expect(faultIn(text)).toBe(fault));

  it.each([1, 16, 17, 40])('an argument is set twice, after %d of them', (count) => {
    const lines = Array.from({ length: count }, (_, n) => `a${n} = 1\n`).join('');
    for (const name of ['a0', `a${count - 1}`])
      expect(faultIn(`${lines}${name} = 2`)).toBe(`${count + 1}:1 "${name}" is set twice in this block`);
  });

  it.each(['[', '(', '{a=', '-', 'f(', '"${', 'a?b:', 'a[', 'a[*]["${'])('nesting of %s is limited', (opening) => {
    expect(faultIn(`a = ${opening.repeat(50_000)}`)).toMatch(/nested more than 1000 levels deep$/);
  });

  it('limits blocks and directives too, and survives a limit that the stack cannot hold', () => {
    expect(faultIn('a {\n'.repeat(2000))).toMatch(/1000 levels/);
    expect(faultIn(`a = "${'%{if a}'.repeat(2000)}"`)).toMatch(/1000 levels/);
    expect(faultIn(`a = ${'['.repeat(1e5)}`, { ...DEFAULT_LIMITS, maxDepth: 1e9 })).toMatch(/too deeply/);
  });

  it('reads nesting up to the limit, and chains of any length', () => {
    expect(faultIn(`a = ${'"x${'.repeat(1000)}1${'}"'.repeat(1000)}`)).toBeUndefined();
    expect(faultIn(`a = 1${' + b.c * 2'.repeat(50_000)}`)).toBeUndefined();
  });

  it('is the only thing thrown, whatever the text', () => {
    const token = fc.constantFrom(
      ...'a = " ${ %{ } { [ ] ( ) , . * ? : 1 for in if ~ <<T T # /* \\ - ...'.split(' '),
      '\n',
    );
    const inside = (tokens: string[]) => void expect(faultIn(`a = ${tokens.join('')}`) ?? '1:1 ').toMatch(/^\d+:\d+ /);
    fc.assert(fc.property(fc.array(token, { maxLength: 14 }), inside), { seed: 1, numRuns: 3000 });
  });
});

const SAMPLE = `# file
resource "t" "a" {}

# block
// more
resource "t" "b" {
  name = "# text" # trailing
  rule {}
  rule {
    ports = [
      # item
      { from = 22 },
      80,
    ]
  }
}
`;

describe('a value leads back to its text', () => {
  it.each([
    [['resource', 't', 'b', 0, 'name'], 7, 'name = "# text"'],
    [['resource', 't', 'b', 0, 'absent', 1], 6, 'resource "t" "b"'],
    [['resource', 't', 'b'], 6, 'resource "t" "b"'],
    [['resource', 't', 'absent'], 2, 'resource "t" "a"'],
    [['resource', 't', 'b', 0, 'rule', 1], 9, 'rule'],
    [['resource', 't', 'b', 0, 'rule', 1, 'ports'], 10, 'ports'],
    [['resource', 't', 'b', 0, 'rule', 1, 'ports', 0, 'from'], 12, 'from = 22'],
    [['resource', 't', 'b', 0, 'rule', 1, 'ports', 1], 13, '80'],
    [[], 1, '# file'],
  ])('%j', (path, line, text) => {
    const [source, span] = [new SourceText('', SAMPLE), read(SAMPLE).locate(path)];
    expect([source.position(span.start).line, source.slice(span)]).toEqual([line, text]);
  });
});

it('a comment covers its line or, alone on it, what follows', () => {
  const source = new SourceText('', SAMPLE);
  const lineOf = (offset: number) => source.position(offset).line;
  expect(
    hclReader.comments(source).map(({ text, covers }) => [text, lineOf(covers.start), lineOf(covers.end)]),
  ).toEqual([
    [' file', 2, 2],
    [' block', 6, 16],
    [' more', 6, 16],
    [' trailing', 7, 7],
    [' item', 12, 12],
  ]);
});
