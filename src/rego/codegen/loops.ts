import { isSpread, type Join } from '../lower/joins.js';
import type { StepOf } from '../lower/steps.js';
import { type Code, js } from './code.js';
import type { Context } from './context.js';

type LoopStep = StepOf<'scan' | 'every'>;

/** A loop, by the number in its names. */
export interface Loop {
  readonly id: number;
  readonly step: LoopStep;
  /** The name of the items that an index chose, if one may. */
  readonly some: Code | undefined;
}

/** Writes what finds the items of a loop. `indexes` is what its joins are put to. */
export function writeItems(
  context: Context,
  id: number,
  step: LoopStep,
  joins: readonly Join[] = [],
  indexes: Code = js`s.run.joins`,
): Loop {
  const { writer } = context;
  const source = context.operand(step.from);
  const some = joins.length > 0 ? js`some${id}` : undefined;
  if (some) writer.line(js`const ${some} = ${selectionCode(context, source, joins, indexes)};`);

  if (context.isObserved) {
    writer.line(js`const items${id} = o.scan(${source}, ${some ?? js`undefined`});`);
  } else {
    const or = (part: Code, all: Code): Code => (some ? js`${some} ? ${some}.${part} : ${all}` : all);
    if (step.key) writer.line(js`const keys${id} = ${or(js`keys`, js`scanKeys(${source})`)};`);
    writer.line(
      js`const items${id} = ${or(js`values`, step.key ? js`scanValues(${source}, keys${id})` : js`valuesOf(${source})`)};`,
    );
  }
  return { id, step, some };
}

/** Opens a loop, by default over all its turns, and binds its item and key. */
export function openLoop(
  context: Context,
  { id, step }: Loop,
  { first = js`0`, end = js`items${id}.length`, skipIf }: { first?: Code; end?: Code; skipIf?: Code } = {},
): void {
  const { writer } = context;
  const item = context.operand(step.value);
  const take = step.op === 'scan' ? js`pick` : js`take`;
  writer.open(js`b${id}: for (let i${id} = ${first}; i${id} < ${end}; i${id}++)`);
  if (skipIf) writer.line(js`if (${skipIf}) continue;`);
  writer.line(js`s.run.tick();`);
  writer.line(js`const ${item} = ${context.isObserved ? js`o.${take}(items${id}, i${id})` : js`items${id}[i${id}]`};`);
  const key = context.isObserved ? js`o.key(items${id}, i${id}, ${item})` : js`keys${id} ? keys${id}[i${id}] : i${id}`;
  if (step.key) writer.line(js`const ${context.operand(step.key)} = ${key};`);
}

/** A tracer is told of every item, so under one no index is used. */
function selectionCode(context: Context, source: Code, joins: readonly Join[], indexes: Code): Code {
  const exact = joins.filter((join) => !isSpread(join));
  // One is enough to end the quadratic growth.
  const loose = joins.find(isSpread);
  const paths = js`paths: ${context.constants.value(exact.map(({ path }) => path))}`;
  const overlap = loose && { path: loose.path, spread: loose.spread, wantedSpread: loose.wanted.spread };
  const site = context.constants.hoist(
    overlap ? js`{ ${paths}, overlap: ${context.constants.value(overlap)} }` : js`{ ${paths} }`,
  );
  const wantedCode = ({ wanted: { from, keys, isInput } }: Join): Code => {
    const start = isInput ? js`${context.operand(from)}.input` : context.operand(from);
    const path = js`[${keys.map((key) => context.operand(key))}]`;
    if (context.isObserved) return js`o.sought(${start}, ${path})`;
    return keys.length === 0 ? start : js`lookupPath(${start}, ${path})`;
  };
  const wanted = [js`[${exact.map(wantedCode)}]`, ...(loose ? [wantedCode(loose)] : [])];
  const collection = context.unwrap(source);
  const mayPay = context.isObserved ? js`!o.trace && mayBeLarge(${collection})` : js`mayBeLarge(${collection})`;
  return js`${mayPay} ? ${indexes}.select(${site}, ${collection}, ${wanted}) : undefined`;
}
