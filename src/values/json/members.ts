import { type Extents, isClosing, skipSpace, skipString, skipValue } from './scan.js';

export interface Members {
  /** Where each member starts: at its key in an object, at its value in an array. */
  readonly starts: ReadonlyMap<string | number, number>;
  /** The offset of the closing bracket. */
  readonly end: number;
}

/** The members of the container at an offset in valid JSON, unless it has more than `most`. */
export function membersOf(text: string, container: number, extents?: Extents, most = Infinity): Members | undefined {
  const starts = new Map<string | number, number>();
  const isObject = text[container] === '{';
  let at = skipSpace(text, container + 1);
  while (at < text.length && !isClosing(text.charCodeAt(at))) {
    if (starts.size === most) return undefined;
    starts.set(isObject ? keyAt(text, at) : starts.size, at);
    if (isObject) at = valueAfterKey(text, at);
    at = skipSpace(text, extents?.get(at) ?? skipValue(text, at));
    if (text[at] === ',') at = skipSpace(text, at + 1);
  }
  return { starts, end: at };
}

/** Where the value starts whose key starts at `offset`. */
export function valueAfterKey(text: string, offset: number): number {
  return skipSpace(text, skipSpace(text, skipString(text, offset)) + 1);
}

function keyAt(text: string, offset: number): string {
  const written = text.slice(offset + 1, skipString(text, offset) - 1);
  return written.includes('\\') ? (JSON.parse(`"${written}"`) as string) : written;
}
