import type { Span } from '../../text/source-text.js';
import type { Path } from '../value.js';
import { type Members, membersOf, valueAfterKey } from './members.js';
import { type Extents, isOpening, skipSpace, skipString, skipValue } from './scan.js';

/** Characters. Going through a shorter container again costs less than keeping its index. */
const LEAST_KEPT = 4096;

/** Finds values in valid JSON text. Only the containers on a path are indexed, so a large plan is cheap. */
export class JsonLocator {
  readonly #indexed = new Map<number, Members>();

  constructor(
    private readonly text: string,
    private readonly extents?: Extents,
  ) {}

  /** A scalar with its key; a container's key or, without one, its opening bracket. */
  locate(path: Path): Span {
    const { text } = this;
    let start = skipSpace(text, 0);
    let value = start;
    for (const key of path) {
      const member = isOpening(text.charCodeAt(value)) ? this.#members(value)?.starts.get(key) : undefined;
      if (member === undefined) break;
      start = member;
      value = typeof key === 'string' ? valueAfterKey(text, member) : member;
    }
    if (!isOpening(text.charCodeAt(value))) return { start, end: skipValue(text, value) };
    return { start, end: start === value ? start + 1 : skipString(text, start) };
  }

  /** The whole of the member, or of the value without a key, that starts at `start`. */
  extent(start: number): Span {
    const end = skipValue(this.text, start);
    const isKey = this.text[skipSpace(this.text, end)] === ':';
    return { start, end: isKey ? skipValue(this.text, valueAfterKey(this.text, start)) : end };
  }

  #members(container: number): Members | undefined {
    const members = this.#indexed.get(container) ?? membersOf(this.text, container, this.extents);
    if (members && members.end - container >= LEAST_KEPT) this.#indexed.set(container, members);
    return members;
  }
}
