import { DEFAULT_LIMITS, type Limits } from '../../text/limits.js';
import type { RegoObject } from '../../values/value.js';
import type { BuiltinContext } from '../builtins/context.js';
import { RegoError, type Site } from '../errors.js';
import type { Observer } from '../observe/observer.js';
import type { CallMemory, EvaluationOptions, RuleRecorder } from '../program.js';
import { HEAP_INTERVAL, HeapWatch } from './heap-watch.js';
import { JoinIndexes } from './join-index.js';

/** How many loop turns and function calls pass between two looks at the clock and the abort signal. */
const TICKS_PER_CHECK = 1024;

const CLOCK = Symbol('clock');

/** All the state of one evaluation that `with` cannot change. */
export class Run implements BuiltinContext {
  readonly recorder: RuleRecorder | undefined;
  readonly isPrinting: boolean;
  /** The site of the built-in call that was made last. */
  caller: Site | undefined;
  /** How many rules whose values all inputs share are being worked out. */
  sharedDepth = 0;
  readonly #deadline: number;
  #ticksLeft = TICKS_PER_CHECK;
  #nextHeapCheck: number | undefined;
  #heap: HeapWatch | undefined;
  #memory: CallMemory | undefined;
  #signal: AbortSignal | undefined;
  #joins: JoinIndexes | undefined;

  constructor(
    readonly options: EvaluationOptions,
    private readonly programState: Map<unknown, unknown>,
    readonly observer: Observer | undefined,
  ) {
    this.recorder = options.ruleRecorder;
    this.isPrinting = options.onPrint !== undefined;
    this.#memory = options.memory;
    this.#deadline = options.timeout === undefined ? Infinity : elapsed() + options.timeout;
  }

  tick(): void {
    if (--this.#ticksLeft === 0) this.checkCancelled();
  }

  spend(ticks: number): void {
    if ((this.#ticksLeft -= ticks) <= 0) this.checkCancelled();
  }

  checkCancelled(): void {
    this.#ticksLeft = TICKS_PER_CHECK;
    const now = elapsed();
    if (now > this.#deadline || this.options.signal?.aborted) throw this.cancellation();
    if (now < (this.#nextHeapCheck ??= now + HEAP_INTERVAL)) return;
    this.#nextHeapCheck = now + HEAP_INTERVAL;
    (this.#heap ??= new HeapWatch()).check();
  }

  cancellation(): RegoError {
    const { signal, timeout = 0 } = this.options;
    if (signal?.aborted)
      return new RegoError('eval_cancel_error', 'caller cancelled query execution', undefined, {
        cause: signal.reason,
      });
    const hint = 'Look for nested loops over large inputs, or allow more time with --timeout.';
    return new RegoError('eval_cancel_error', `evaluation timed out after ${timeout / 1000}s`, undefined, { hint });
  }

  get joins(): JoinIndexes {
    return (this.#joins ??= new JoinIndexes(this.observer !== undefined));
  }

  get signal(): AbortSignal {
    if (!this.#signal) {
      const remaining = Math.min(Math.max(0, Math.ceil(this.#deadline - elapsed())), 2 ** 31 - 1);
      const signals = [this.options.signal, this.#deadline === Infinity ? undefined : AbortSignal.timeout(remaining)];
      this.#signal = AbortSignal.any(signals.filter((signal) => signal !== undefined));
    }
    return this.#signal;
  }

  get now(): bigint {
    return this.perEvaluation(CLOCK, () => BigInt(Date.now()) * 1_000_000n);
  }

  get callerFile(): string {
    return this.caller?.location.file ?? '';
  }

  get runtime(): RegoObject {
    return this.options.runtime ?? {};
  }

  get allowNet(): readonly string[] | undefined {
    return this.options.allowNet;
  }

  get limits(): Limits {
    return this.options.limits ?? DEFAULT_LIMITS;
  }

  resolveFile(path: string): string {
    return this.options.resolveFile ? this.options.resolveFile(path) : path;
  }

  getEnv(name: string): string | undefined {
    return this.options.getEnv ? this.options.getEnv(name) : process.env[name];
  }

  reportOutage(builtin: string, message: string): void {
    // The line is left out, since it may hold credentials.
    const site = this.caller && { location: this.caller.location, sourceLine: undefined };
    const hint = 'The policy was given the error, but what it decided without an answer cannot be trusted.';
    const error = new RegoError('eval_builtin_error', `${builtin}: ${message}`, site, { hint });
    this.options.onBuiltinFailure?.({ builtin, error, external: true, shared: false, handled: true });
  }

  note(message: string): void {
    this.observer?.trace?.note(message);
  }

  perEvaluation<T>(key: unknown, make: () => T): T {
    return remembered((this.#memory ??= new Map()), key, make);
  }

  perProgram<T>(key: string | symbol, make: () => T): T {
    return remembered(this.programState, key, make);
  }
}

function remembered<T>(store: Map<unknown, unknown>, key: unknown, make: () => T): T {
  let value = store.get(key);
  if (value === undefined) store.set(key, (value = make()));
  // Whoever owns a key always stores the same type under it.
  return value as T;
}

/** Milliseconds on a steady clock. Node loads several modules at the first use of `performance`. */
function elapsed(): number {
  return process.uptime() * 1000;
}
