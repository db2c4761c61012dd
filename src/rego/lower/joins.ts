import type { Value } from '../../values/value.js';
import { calleeName } from '../analysis/core.js';
import type { Operand, Slot, Step, StepOf } from './steps.js';

/** Loops below a value. For each, the path that is then followed in its items. */
export type Spread = readonly (readonly Value[])[];

/** What lies under `keys` in an operand or, with `isInput`, in the input of that scope. */
interface Reference {
  readonly from: Operand;
  readonly keys: readonly Operand[];
  readonly isInput?: boolean;
}

/**
 * A test, soon after a scan, that each item has at `path` a value that does not depend on the item. Where a side has a
 * spread, as in `a.hosts[_] == b.hosts[_]`, any of its values will do.
 */
export interface Join {
  readonly path: readonly Value[];
  readonly spread: Spread;
  readonly wanted: Reference & { readonly spread: Spread };
}

type Known =
  | { readonly kind: 'item'; readonly path: readonly Value[]; readonly spread: Spread }
  | ({ readonly kind: 'outer' } & Join['wanted'])
  | { readonly kind: 'other' };

const OTHER: Known = { kind: 'other' };
const OPERATORS: ReadonlySet<string> = new Set(['equal', 'neq', 'lt', 'lte', 'gt', 'gte', 'internal.member_2']);

export function isSpread({ spread, wanted }: Join): boolean {
  return spread.length + wanted.spread.length > 0;
}

/**
 * The joins of the scan at `position`. With an index on them, the scan need visit only the items that pass. The
 * search ends at the first step that could be noticed if it were skipped: a call that may print, fail or be mocked.
 */
export function joinsOf(steps: readonly Step[], position: number, isMocked: (step: StepOf<'call'>) => boolean): Join[] {
  const scan = steps[position];
  if (scan?.op !== 'scan') return [];
  const known = new Map<Slot, Known>([
    [scan.value, { kind: 'item', path: [], spread: [] }],
    ...(scan.key ? [[scan.key, OTHER] as const] : []),
  ]);
  const knownOf = (operand: Operand): Known =>
    (operand.kind === 'slot' && known.get(operand)) || { kind: 'outer', from: operand, keys: [], spread: [] };
  const joins: Join[] = [];
  const compare = (operands: readonly Operand[]): void => {
    const sides = operands.map(knownOf);
    const [item, wanted] = [sides.find((side) => side.kind === 'item'), sides.find((side) => side.kind === 'outer')];
    if (item && wanted) joins.push({ path: item.path, spread: item.spread, wanted });
  };

  for (let index = position + 1; index < steps.length; index++) {
    const [step, next] = [steps[index], steps[index + 1]];
    if (step?.op === 'lookup') {
      known.set(step.target, itemByKey(step, scan, steps) ?? lookedUp(step, knownOf(step.from), known));
    } else if (step?.op === 'input' && !known.has(step.scope)) {
      known.set(step.target, { kind: 'outer', from: step.scope, keys: [], isInput: true, spread: [] });
    } else if (step?.op === 'scan') {
      const from = knownOf(step.from);
      known.set(step.value, from.kind === 'other' ? OTHER : { ...from, spread: [...from.spread, []] });
      if (step.key) known.set(step.key, OTHER);
    } else if (step?.op === 'equal') {
      compare([step.left, step.right]);
    } else if (step?.op === 'call' && OPERATORS.has(calleeName(step.callee)) && !isMocked(step)) {
      known.set(step.target, OTHER);
      if (calleeName(step.callee) === 'equal' && next?.op === 'test' && next.value === step.target) compare(step.args);
    } else if (step?.op !== 'condition' && step?.op !== 'bind' && step?.op !== 'test' && step?.op !== 'shape') break;
  }
  return joins;
}

function lookedUp({ keys, isStored }: StepOf<'lookup'>, from: Known, inner: ReadonlyMap<Slot, Known>): Known {
  const constants = constantsIn(keys);
  if (from.kind === 'other' || (isStored && !constants?.every((key) => typeof key === 'string'))) return OTHER;
  const last = from.spread.at(-1);
  if (last) return constants ? { ...from, spread: from.spread.with(-1, [...last, ...constants]) } : OTHER;
  if (from.kind === 'item') return constants ? { ...from, path: [...from.path, ...constants] } : OTHER;
  const isInvariant = keys.every((key) => key.kind === 'constant' || !inner.has(key));
  return isInvariant ? { ...from, keys: [...from.keys, ...keys] } : OTHER;
}

/** In `xs[i].kind == "a"; xs[i].name == b`, the second line finds again the item that the first one scans for. */
function itemByKey(lookup: StepOf<'lookup'>, scan: StepOf<'scan'>, steps: readonly Step[]): Known | undefined {
  if (!scan.key || !lookup.keys.includes(scan.key)) return undefined;
  const [scanned, found] = [referenceOf(scan.from, steps), referenceOf(lookup.target, steps)];
  const head = [scanned.from, ...scanned.keys, scan.key];
  const whole = [found.from, ...found.keys];
  if (scanned.isInput !== found.isInput || !head.every((part, depth) => isSame(part, whole[depth]))) return undefined;
  const path = constantsIn(whole.slice(head.length));
  return path && { kind: 'item', path, spread: [] };
}

/** Follows an operand back through the lookups that gave it. */
function referenceOf(operand: Operand, steps: readonly Step[]): Reference {
  const step = steps.find((each) => 'target' in each && each.target === operand);
  if (step?.op === 'input') return { from: step.scope, keys: [], isInput: true };
  if (step?.op !== 'lookup' || step.isStored) return { from: operand, keys: [] };
  const parent = referenceOf(step.from, steps);
  return { ...parent, keys: [...parent.keys, ...step.keys] };
}

function isSame(a: Operand, b: Operand | undefined): boolean {
  return a === b || (a.kind === 'constant' && b?.kind === 'constant' && a.value === b.value);
}

/** The values of the operands, if all are constants. */
function constantsIn(operands: readonly Operand[]): Value[] | undefined {
  const values = operands.flatMap((operand) => (operand.kind === 'constant' ? [operand.value] : []));
  return values.length === operands.length ? values : undefined;
}
