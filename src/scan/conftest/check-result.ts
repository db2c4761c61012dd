import type { PlainObject } from '../../values/value.js';

export interface CheckMessage {
  readonly msg: string;
  readonly loc?: { readonly file?: string; readonly line?: number };
  readonly metadata?: PlainObject;
}

/** What `test` says of one file in one namespace, or `verify` of one test. */
export interface CheckResult {
  readonly filename: string;
  readonly namespace: string;
  readonly successes: number;
  readonly skipped: readonly CheckMessage[];
  readonly warnings: readonly CheckMessage[];
  readonly failures: readonly CheckMessage[];
  readonly exceptions: readonly CheckMessage[];
}

/** Shared, since most results of a large run have no messages. */
const NO_MESSAGES: readonly CheckMessage[] = [];

export function emptyCheckResult(filename: string, namespace: string, successes = 0): CheckResult {
  const none = NO_MESSAGES;
  return { filename, namespace, successes, skipped: none, warnings: none, failures: none, exceptions: none };
}

export function testCount({ successes, skipped, warnings, failures, exceptions }: CheckResult): number {
  return successes + skipped.length + warnings.length + failures.length + exceptions.length;
}

export function sumOf(results: readonly CheckResult[], filename = '', namespace = ''): CheckResult {
  const [first] = results;
  if (results.length === 1 && first?.filename === filename && first.namespace === namespace) return first;
  const joined = (list: 'skipped' | 'warnings' | 'failures' | 'exceptions'): readonly CheckMessage[] =>
    results.some((result) => result[list].length > 0) ? results.flatMap((result) => result[list]) : NO_MESSAGES;
  return {
    filename,
    namespace,
    successes: results.reduce((sum, { successes }) => sum + successes, 0),
    skipped: joined('skipped'),
    warnings: joined('warnings'),
    failures: joined('failures'),
    exceptions: joined('exceptions'),
  };
}

export function conftestExitCode(results: readonly CheckResult[], failOnWarn: boolean): number {
  if (results.some(({ failures }) => failures.length > 0)) return failOnWarn ? 2 : 1;
  return failOnWarn && results.some(({ warnings }) => warnings.length > 0) ? 1 : 0;
}
