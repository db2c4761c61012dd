import { isArray, isSet, typeOf, type Value } from '../../values/value.js';
import { OperandError } from './errors.js';
import type { TypeSpec } from './signature.js';

type Test = (value: Value) => boolean;

/** Builds, once for a built-in, the check that its arguments have the declared types. */
export function argumentCheck(specs: readonly TypeSpec[]): (args: readonly Value[]) => OperandError | undefined {
  const tests = specs.map(testFor);
  return (args) => {
    for (let i = 0; i < tests.length; i++) {
      const value = args[i] as Value;
      if (!tests[i]?.(value)) return new OperandError(i + 1, mismatch(specs[i] ?? 'any', value));
    }
    return undefined;
  };
}

function testFor(spec: TypeSpec): Test {
  if (spec === 'any') return () => true;
  if (spec === 'string') return (value) => typeof value === 'string';
  if (typeof spec === 'string') return (value) => typeOf(value) === spec;
  if ('unchecked' in spec) return testFor('any');
  if ('anyOf' in spec) {
    return spec.anyOf.map(testFor).reduce(
      (first, second) => (value) => first(value) || second(value),
      () => false,
    );
  }
  if ('array' in spec) {
    const test = testFor(spec.array);
    return spec.array === 'any' ? isArray : (value) => isArray(value) && value.every(test);
  }
  if ('set' in spec) {
    const test = testFor(spec.set);
    return spec.set === 'any' ? isSet : (value) => isSet(value) && value.members.every(test);
  }
  if ('tuple' in spec) {
    const tests = spec.tuple.map(testFor);
    return (value) => isArray(value) && value.length === tests.length && value.every((item, i) => tests[i]?.(item));
  }
  return testFor('object');
}

function mismatch(spec: TypeSpec, value: Value): string {
  const type = typeOf(value);
  const choices = typeof spec === 'object' && 'anyOf' in spec ? spec.anyOf : [spec];
  const container = choices.find((choice) => outerType(choice) === type);
  if (typeof container === 'object' && (isArray(value) || isSet(value))) {
    if ('tuple' in container) return `must be [${container.tuple.map(outerType).join(', ')}]`;
    const item = 'array' in container ? container.array : 'set' in container ? container.set : 'any';
    const stray = [...value].find((member) => !testFor(item)(member)) ?? null;
    return `must be ${type} of ${outerType(item)}s but got ${type} containing ${typeOf(stray)}`;
  }
  return `must be ${outerType(spec)} but got ${type}`;
}

function outerType(spec: TypeSpec): string {
  if (typeof spec === 'string') return spec;
  if ('unchecked' in spec) return outerType(spec.unchecked);
  if ('anyOf' in spec) return `one of {${[...new Set(spec.anyOf.map(outerType))].join(', ')}}`;
  if ('array' in spec || 'tuple' in spec) return 'array';
  return 'set' in spec ? 'set' : 'object';
}
