import { lookupPath, valuesOf } from '../../values/collection.js';
import { isPlainObject, type Value } from '../../values/value.js';
import type { Spread } from '../lower/joins.js';

/** A join in which one side or both have several values. */
export interface Overlap {
  readonly path: readonly Value[];
  readonly spread: Spread;
  readonly wantedSpread: Spread;
}

/** The positions of items by each of the scalars that they have. */
export class OverlapIndex {
  readonly #positions = new Map<Value, number[]>();

  constructor(
    private readonly items: readonly Value[],
    private readonly overlap: Overlap,
  ) {
    items.forEach((item, position) => {
      for (const value of spreadOut(lookupPath(item, overlap.path), overlap.spread) ?? []) {
        const positions = this.#positions.get(value);
        if (!positions) this.#positions.set(value, [position]);
        else if (positions.at(-1) !== position) positions.push(position);
      }
    });
  }

  /** In order, the items that share a value with `wanted`. Gives nothing where finding out costs more than a scan. */
  positionsFor(wanted: Value | undefined): readonly number[] | undefined {
    const most = this.items.length;
    const values = spreadOut(wanted, this.overlap.wantedSpread, most);
    if (!values || values.some(isComposite)) return undefined;
    const lists = values.map((value) => this.#positions.get(value) ?? []);
    if (lists.reduce((sum, { length }) => sum + length, 0) >= most) return undefined;
    return lists.length === 1 ? lists[0] : [...new Set(lists.flat())].sort((a, b) => a - b);
  }
}

/** Such values are equal without being identical, so a `Map` cannot find them. */
export function isComposite(value: Value | undefined): boolean {
  return typeof value === 'object' && value !== null;
}

/** The values that loops below `root` come to, unless they may be more than `most`. */
function spreadOut(root: Value | undefined, spread: Spread, most = Infinity): Value[] | undefined {
  let values = root === undefined ? [] : [root];
  for (const path of spread) {
    const found: Value[] = [];
    let seen = 0;
    for (const collection of values) {
      // Even counting an object's keys takes as long as going through it.
      if (most < Infinity && isPlainObject(collection)) return undefined;
      const items = valuesOf(collection);
      if ((seen += items.length) > most) return undefined;
      for (const item of items) {
        const value = lookupPath(item, path);
        if (value !== undefined) found.push(value);
      }
    }
    values = found;
  }
  return values;
}
