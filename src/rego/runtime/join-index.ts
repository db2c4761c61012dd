import { keysOf, lookupPath, sizeOf, valuesOf } from '../../values/collection.js';
import { isArray, isSet, type Value } from '../../values/value.js';
import { isComposite, type Overlap, OverlapIndex } from './overlap-index.js';

/** Some of a collection's items with their keys, in its order. */
export interface Selection {
  readonly keys: Value[];
  readonly values: Value[];
}

/** The paths in each item that one scan compares. Its identity tells the scan from others. */
export interface JoinSite {
  readonly paths: readonly (readonly Value[])[];
  readonly overlap?: Overlap;
}

interface Bucket extends Selection {
  next?: Map<Value, Bucket>;
  byOverlap?: OverlapIndex;
}

/** Up to this size, going through a collection is quicker than indexing it. */
const SMALL = 24;

const NONE: Selection = { keys: [], values: [] };

/** Keeps joins from being quadratic, by indexing a large collection when one scan comes to it a second time. */
export class JoinIndexes {
  readonly #indexes = new Map<JoinSite, WeakMap<object, Bucket | 'seen once'>>();

  /** `atOnce` is for the observed build, where going through a collection just once costs more than indexing it. */
  constructor(private readonly atOnce: boolean) {}

  /**
   * The items that have the `wanted` values, or `undefined` if the scan must go through them all. `overlapping` is
   * the other side of the site's overlap.
   */
  select(
    site: JoinSite,
    collection: Value,
    wanted: readonly (Value | undefined)[],
    overlapping?: Value,
  ): Selection | undefined {
    if (typeof collection !== 'object' || collection === null || wanted.some(isComposite)) return undefined;
    const known = this.#indexes.get(site)?.get(collection);
    if (!known && sizeOf(collection) <= SMALL) return undefined;
    const indexes = this.#indexes.get(site) ?? new WeakMap<object, Bucket | 'seen once'>();
    this.#indexes.set(site, indexes);
    const index = known === 'seen once' || (!known && this.atOnce) ? buildIndex(site, collection) : known;
    if (index !== known || !known) indexes.set(collection, index ?? 'seen once');
    if (!index) return undefined;
    const bucket = wanted.reduce<Bucket | undefined>(
      (outer, value) => (value === undefined ? undefined : outer?.next?.get(value)),
      index,
    );
    if (!bucket) return NONE;
    return site.overlap && bucket.values.length > SMALL ? narrowed(bucket, site.overlap, overlapping) : bucket;
  }
}

function narrowed(bucket: Bucket, overlap: Overlap, wanted: Value | undefined): Selection {
  const positions = (bucket.byOverlap ??= new OverlapIndex(bucket.values, overlap)).positionsFor(wanted);
  if (!positions) return bucket;
  const chosen = (list: readonly Value[]): Value[] => positions.map((position) => list[position] ?? null);
  return { keys: chosen(bucket.keys), values: chosen(bucket.values) };
}

/** A quick test that spares most scans the work of asking for an index. Counting an object's keys is not quick. */
export function mayBeLarge(collection: Value): boolean {
  return isArray(collection) ? collection.length > SMALL : !isSet(collection) || collection.size > SMALL;
}

function buildIndex({ paths }: JoinSite, collection: Value): Bucket {
  const root: Bucket = { keys: [], values: [] };
  const keys = keysOf(collection);
  valuesOf(collection).forEach((item, position) => {
    let bucket = root;
    for (const path of paths) {
      const value = lookupPath(item, path);
      if (value === undefined || isComposite(value)) return;
      bucket.next ??= new Map();
      let next = bucket.next.get(value);
      if (!next) bucket.next.set(value, (next = { keys: [], values: [] }));
      bucket = next;
    }
    bucket.keys.push(keys[position] ?? null);
    bucket.values.push(item);
  });
  return root;
}
