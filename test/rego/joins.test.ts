import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyze } from '../../src/rego/analysis/analyze.js';
import { generate } from '../../src/rego/codegen/generate.js';
import { loadProgram } from '../../src/rego/runtime/load.js';
import { evaluate, modulesOf } from './evaluate.js';

// Large enough to be indexed. `evaluate` also runs each under a tracer, where no index is used.
const pods = Array.from({ length: 40 }, (_, n) => ({
  name: `p${n}`,
  node: n % 13 === 0 ? [n] : n % 20,
  ...(n % 2 === 0 && { zone: 'a' }),
}));
const input = {
  pods,
  byName: Object.fromEntries(pods.map((pod) => [pod.name, pod])),
  nodes: [2, 3, '2', [13], 2],
  zone: 'a',
};

describe('an indexed join gives what the loops would', () => {
  it.each([
    [
      'over an array',
      'p := [[q.name | some q in input.pods; q.node == n] | some n in input.nodes]',
      '[["p2", "p22"], ["p3", "p23"], [], ["p13"], ["p2", "p22"]]',
    ],
    ['with its indexes', 'p := [i | input.nodes[_] = n; input.pods[i].node = n; input.pods[i].zone]', '[2, 22, 2, 22]'],
    [
      'over an object, on two keys',
      'p := [k | some n in input.nodes; some k, q in input.byName; n == q.node; q.zone == input.zone]',
      '["p2", "p22", "p2", "p22"]',
    ],
    [
      'where the value sought is missing',
      'p := [k | some n in input.nodes; some k, q in input.byName; q.zone == n.zone]',
      '[]',
    ],
    [
      'where the comparison is only a value',
      'p := count([s | some n in [1, 2]; some q in input.pods; s := q.node == n])',
      '80',
    ],
    [
      'under with',
      'f(_) := count([1 | some q in input.pods; q.zone == input.zone])\np := [f(1), f(2), n] if n := f(3) with input.zone as "b"',
      '[20, 20, 0]',
    ],
  ])('%s', async (_, source, want) => expect(await evaluate(source, { input })).toBe(want));

  it('does not skip a print that comes before the test', async () => {
    let prints = 0;
    await evaluate('p := [1 | some n in [1, 2, 3]; some q in input.pods; print(n); q.node == n]', {
      input,
      onPrint: () => prints++,
    });
    expect(prints).toBe(120);
  });
});

describe('a join on any of several values', () => {
  const routes = (count: number) =>
    Array.from({ length: count }, (_, n) => ({
      kind: 'route',
      rules: [{ host: `h${n}` }, { host: `h${n === 30 ? 4 : -n}` }],
    }));

  it.each([
    'some i, j; input[i].kind == "route"; input[j].kind == "route"; i < j; h := input[i].rules[_].host; h == input[j].rules[_].host',
    'some i, a in input; some j, b in input; i < j; a.rules[_].host == b.rules[_].host',
    'some i, a in input; some rule in a.rules; some j, b in input; i < j; some other in b.rules; other.host == rule.host',
  ])('is not quadratic in %s', async (body) => {
    const policy = analyze({ modules: modulesOf(`p contains [i, j] if { ${body} }`) });
    const program = await loadProgram(
      generate(policy, [{ kind: 'definition', rule: 0 }], 'fast'),
      policy.builtins.values(),
    );
    let looks = 0;
    const counted = routes(300).map(({ kind, rules }) => ({
      kind,
      get rules() {
        looks += 1;
        return rules;
      },
    }));
    const outcomes = await program.start({ input: counted }).outcomes(0);
    expect(outcomes.map(({ value }) => value)).toEqual([[4, 30]]);
    expect(looks).toBeLessThan(300 * 12);
  });

  it('gives what the loops would, in their order', async () => {
    const leaf = fc.oneof({ weight: 9, arbitrary: fc.nat(40) }, fc.constantFrom('1', null, [1], { v: 1 }));
    const leaves = fc.oneof(fc.array(leaf, { maxLength: 3 }), fc.record({ a: leaf, b: leaf }), leaf);
    const item = fc.record(
      {
        k: fc.constantFrom(1, 1, 1, 1, 1, 1, 2),
        v: leaf,
        vs: leaves,
        ws: fc.array(fc.record({ vs: leaves }), { maxLength: 2 }),
      },
      { requiredKeys: ['k'] },
    );
    const items = fc.array(item, { minLength: 32, maxLength: 36 });
    const path = fc.constantFrom('.v', '.vs[_]', '.ws[_].vs[_]', '.ws[0].vs[_]', '.vs[i]', '.vs[j]');
    const other = fc.constantFrom('input.b[j]', 'input.a[j]', 'b', 'input.b[0]');
    const filter = fc.constantFrom('true', 'i < j', 'b.k == a.k', 'input.b[j].k == 1');
    const property = fc.asyncProperty(
      items,
      items,
      path,
      path,
      other,
      filter,
      async (a, b, left, right, side, test) => {
        const body = `some i, a in input.a; some j, b in input.b; ${test}; x := a${left}`;
        const options = { input: { a, b } };
        // No index looks past a call.
        const unindexed = await evaluate(`p := [[i, j, x] | ${body}; count([]) == 0; x == ${side}${right}]`, options);
        expect(await evaluate(`p := [[i, j, x] | ${body}; x == ${side}${right}]`, options)).toBe(unindexed);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
