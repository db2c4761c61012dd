// Changing a flag makes V8 disregard saved bytecode, so none is changed in a short run.
import { createRequire } from 'node:module';
import type * as V8 from 'node:v8';

/** Milliseconds. */
const LONG_RUN = 1500;

/** V8 lets a heap grow to four times what is live. A long scan keeps little, and would hold mostly garbage. */
export function keepHeapSmallInLongRuns(): void {
  setTimeout(() => setFlag('--heap-growing-percent=30'), LONG_RUN).unref();
}

/**
 * V8's optimiser copies a function into each of its callers. With recursive parsers that keeps it busy for longer than
 * most runs last, while the code waits unoptimised. This leaves it to copy only the smallest functions.
 */
export function optimiseSooner(): void {
  setFlag('--max-inlined-bytecode-size-cumulative=0');
}

function setFlag(flag: string): void {
  (createRequire(import.meta.url)('node:v8') as typeof V8).setFlagsFromString(flag);
}
