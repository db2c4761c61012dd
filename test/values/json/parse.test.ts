import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../../src/text/limits.js';
import { ExactParser } from '../../../src/values/json/exact.js';
import { parseJson, parseJsonInput } from '../../../src/values/json/parse.js';
import { LEAST_SECTION } from '../../../src/values/json/sections.js';
import { stringifyJson } from '../../../src/values/json/stringify.js';
import { suitsNativeParser } from '../../../src/values/json/survey.js';

test.each([
  ['[18446744073709551617,-9007199254740995]', '[18446744073709551617,-9007199254740995]'],
  ['{"a":0.30000000000000000001}', '{"a":0.30000000000000000001}'],
  ['[1E999,1e-999,2.50e1]', '[1e999,1e-999,25]'],
  ['["18446744073709551617",true]', '["18446744073709551617",true]'],
])('%s keeps every digit', (text, written) => {
  expect(stringifyJson(parseJson(text))).toBe(written);
});

test('the exact parser accepts and gives what JSON.parse does', () => {
  const outcome = (parse: () => unknown) => {
    try {
      return JSON.stringify(parse());
    } catch {
      return 'refused';
    }
  };
  const damage = fc.constantFrom('', '', ...' "\\,:[]{}.\t');
  const property = fc.property(fc.json(), fc.nat(40), damage, (json, at, added) => {
    const text = json.slice(0, at) + added + json.slice(at);
    expect(outcome(() => new ExactParser(text, DEFAULT_LIMITS).parse())).toBe(outcome(() => JSON.parse(text)));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('the survey of a text passes just what JSON.parse accepts', () => {
  const damage = fc.constantFrom('', ...' "\\,:[]{}.\t\n\0-+0eEu/', 'true', 'nul', ',}', ',]', '\u00a0');
  const indent = fc.constantFrom('', ' ', '\r\n');
  const value = fc.jsonValue({ maxDepth: 4 });
  const property = fc.property(value, indent, fc.nat(), damage, fc.nat(2), (json, space, offset, added, removed) => {
    const whole = JSON.stringify(json, (_, item) => (typeof item === 'number' ? ((item % 1e4) | 0) / 4 : item), space);
    const at = offset % (whole.length + 1);
    const text = whole.slice(0, at) + added + whole.slice(at + removed);
    // A damaged number can leave the range of a double, which the survey refuses though it is valid.
    fc.pre(!/\d[eE][-+]?\d{3}/.test(text));
    expect(suitsNativeParser(text, Infinity), text).toBe(isJson(text));
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test.each([
  ['a run of fields longer than one step takes', `{${'"a":1,'.repeat(700)}"b":2}`, true],
  ['a comma after such a run', `[${'1,'.repeat(512)}]`, false],
  ['a number that a double rounds, late in a run', `[${'1,'.repeat(300)}1234567890.1234567891]`, false],
  ['brackets that do not match', '{"a":[1}}', false],
  ['a second value', '{} {}', false],
  ['no value', ' ', false],
])('the survey judges %s', (_, text, suits) => expect(suitsNativeParser(text, Infinity)).toBe(suits));

test('a string of millions of escapes is read', () => {
  expect(parseJson(`"${'\\n'.repeat(9e6)}"`)).toHaveLength(9e6);
});

describe('a large input', () => {
  const list = JSON.stringify(Array.from({ length: LEAST_SECTION / 8 }, (_, id) => ({ id })));
  const read = (text: string) => parseJsonInput(text, DEFAULT_LIMITS, new Map());

  test('has the fields that JSON.parse gives, in its order', () => {
    const text = `{ "b": ${list}, "__proto__": ${list}, "1": null, "a\\u0062": 2, "b": {"again": ${list}} }`;
    const value = read(text) as Record<string, unknown>;
    expect(JSON.stringify(value)).toBe(JSON.stringify(JSON.parse(text)));
    expect(value.b).toBe(value.b);
  });

  test('is refused for a fault in a section that nothing reads', () => {
    expect(() => read(`{"read": 1, "unread": [${list}, 01]}`)).toThrow('expected a value, found "01"');
  });

  test('keeps every digit', () => {
    const text = `{"a":[${list},18446744073709551617]}`;
    expect(stringifyJson(read(text))).toBe(text);
  });
});

function isJson(text: string) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
