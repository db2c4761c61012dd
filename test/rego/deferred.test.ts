import { describe, expect, it } from 'vitest';
import { analyze } from '../../src/rego/analysis/analyze.js';
import { generate } from '../../src/rego/codegen/generate.js';
import type { EvaluationOptions } from '../../src/rego/program.js';
import { loadProgram } from '../../src/rego/runtime/load.js';
import { modulesOf } from './evaluate.js';

const apps = Array.from({ length: 100 }, (_, i) => ({
  id: `app-${i}`,
  kind: i % 2 ? 'job' : 'web',
  image: i === 3 || i === 77 ? 'x:latest' : 'x:1',
  ports: [i, i + 1000],
}));
const input = { apps, byId: Object.fromEntries(apps.map((app) => [app.id, app])), wanted: 'job' };

async function evaluate(source: string, build: 'fast' | 'observed', options: EvaluationOptions) {
  const policy = analyze({ modules: modulesOf(source) });
  const generated = generate(policy, [{ kind: 'definition', rule: 0 }], build);
  const program = await loadProgram(generated, policy.builtins.values());
  return program.start({ input, ...options }).outcomes(0);
}

/** The results of the first rule with their reads, and how often the observed build looked at `input`. */
async function observe(source: string, { afterFast }: { afterFast: boolean }) {
  const memory = new Map();
  if (afterFast) await evaluate(source, 'fast', { memory });
  let looks = 0;
  const outcomes = await evaluate(source, 'observed', { memory, onRead: () => (looks += 1) });
  const results = outcomes.map(({ keys, value, reads }) => ({
    keys,
    value,
    reads: [...new Set(reads!().map(({ role, path }) => `${role} ${path.join('.')}`))],
  }));
  return { results, looks };
}

const LATEST = 'p contains a.id if { some a in q; endswith(a.image, "latest") }\n';

describe('after a fast evaluation, long loops are observed only where a result leads', () => {
  it.each([
    ['a helper set', `${LATEST}q contains a if { some a in input.apps; a.kind == "job" }`, 'apps.77.image'],
    ['a set of an object', `${LATEST}q contains a if { some a in input.byId; a.kind == "job" }`, 'byId.app-77.image'],
    [
      'a set of two definitions',
      `${LATEST}q contains a if { some a in input.apps; a.kind == "web" }\nq contains a if some a in input.apps`,
      'apps.77.image',
    ],
    [
      'a set of objects that the policy builds',
      `${LATEST}q contains {"id": a.id, "image": a.image} if some a in input.apps`,
      'apps.77.image',
    ],
    ['an array comprehension', `${LATEST}q := [a | some a in input.apps; a.kind == "job"]`, 'apps.77.image'],
    ['an object comprehension', `${LATEST}q := {a.id: a | some a in input.apps}`, 'apps.77.image'],
    ['an else branch', `${LATEST}q := [] if { input.none } else := [a | some a in input.apps]`, 'apps.77.image'],
    [
      'a function that is called with several arguments, and joins',
      `p contains a.id if { count(of("web")) >= 0; some a in of("job"); endswith(a.image, "latest") }
       of(kind) := [a | some a in all; a.kind == kind]
       all contains a if some a in input.apps`,
      'apps.77.image',
    ],
    [
      'turns with several results',
      'p contains n if { some n in q; n == 1077 }\nq := [n | some a in input.apps; some n in a.ports]',
      'apps.77.ports.1',
    ],
    [
      'a rule with variable keys',
      'p[a.id] := 1 if { some a in input.apps; endswith(a.image, "latest") }',
      'apps.77.image',
    ],
  ])('through %s', async (_, source, path) => {
    const whole = await observe(source, { afterFast: false });
    const deferred = await observe(source, { afterFast: true });
    expect(deferred.results).toEqual(whole.results);
    expect(deferred.results.flatMap(({ reads }) => reads)).toContain(`tested ${path}`);
    expect(deferred.looks).toBeLessThan(whole.looks * 0.6);
  });
});

describe('what the fast evaluation found is not taken for', () => {
  it.each([
    [
      'the same rule under another input',
      `p contains [count(q), a.id] if { some a in q with input.apps as array.reverse(input.apps); a.id == "app-1" }
       q := [a | some a in input.apps; a.kind == "job"]`,
    ],
    [
      'the same comprehension in another turn of a loop',
      'p contains ids[40] if { some kind in ["web", "job"]; ids := [a.id | some a in input.apps; a.kind == kind] }',
    ],
    [
      'the reason why a collection lacks something',
      'p contains 1 if not "db" in q\nq := {a.id | some a in input.apps; a.kind == input.wanted}',
    ],
  ])('%s', async (_, source) => {
    const { results } = await observe(source, { afterFast: true });
    expect(results.length).toBeGreaterThan(0);
    expect(results).toEqual((await observe(source, { afterFast: false })).results);
  });
});
