import type { PlainObject, Value } from '../value.js';
import { membersOf, valueAfterKey } from './members.js';
import { type Extents, skipSpace, skipValue } from './scan.js';

/** Characters. Less than this is parsed in a few milliseconds. */
export const LEAST_SECTION = 250_000;
const MOST_FIELDS = 64;

/**
 * For a large object of few fields, gives one whose large fields are parsed when they are first read. A Terraform plan
 * lists each resource up to four times, and most policies read one of the lists. The text must suit `JSON.parse`.
 */
export function parseInSections(text: string, extents: Extents): PlainObject | undefined {
  const root = skipSpace(text, 0);
  if (text.length < LEAST_SECTION || text[root] !== '{') return undefined;
  const members = membersOf(text, root, extents, MOST_FIELDS);
  if (!members) return undefined;
  const object: PlainObject = {};
  for (const [key, member] of members.starts) {
    const start = valueAfterKey(text, member);
    const section = text.slice(start, extents.get(start) ?? skipValue(text, start));
    let value: Value | undefined;
    const get = (): Value => (value ??= JSON.parse(section) as Value);
    const field = section.length < LEAST_SECTION ? { value: get(), writable: true } : { get };
    Object.defineProperty(object, key, { ...field, enumerable: true, configurable: true });
  }
  return object;
}
