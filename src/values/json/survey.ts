import { parseNumber } from '../big-number.js';
import { type Extents, isOpening, skipSpace } from './scan.js';

/** Nearly all that a locator skips lies in the first levels, and noting more would only take memory. */
const DEEPEST_NOTED = 3;
const LEAST_NOTED_EXTENT = 256;

const COMMA = 0x2c;
const OPEN_BRACE = 0x7b;

const SPACE = String.raw`[ \t\n\r]*`;
const UNESCAPED = String.raw`[^"\\\0-\x1f]*`;
const STRING = String.raw`"${UNESCAPED}(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})${UNESCAPED})*"`;
/** A double holds every decimal of 15 digits. */
const SHORT_NUMBER = String.raw`-?(?:0|[1-9]\d{0,9})(?:\.\d{1,5})?(?![\d.eE])`;
const SHORT_VALUE = `(?:${STRING}|null|true|false|${SHORT_NUMBER})`;
const KEY = `${SPACE}${STRING}${SPACE}:${SPACE}`;

// Expressions run as machine code from the start, so they take whole runs of members. Each ends where a value starts.
const FIELDS = new RegExp(`${KEY}(?:${SHORT_VALUE}${SPACE},${KEY}){0,256}`, 'y');
const ITEMS = new RegExp(`${SPACE}(?:${SHORT_VALUE}${SPACE},${SPACE}){0,256}`, 'y');
const SCALAR = new RegExp(SHORT_VALUE, 'y');
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y;

/**
 * Whether `JSON.parse` would read a text rightly: it is valid, keeps within the depth, and a double spells each of
 * its numbers. On the way it fills in `extents`.
 */
export function suitsNativeParser(text: string, maxDepth: number, extents?: Extents): boolean {
  try {
    return survey(text, maxDepth, extents);
  } catch (error) {
    // A string with millions of escapes fills the stack of a regular expression.
    if (error instanceof RangeError) return false;
    throw error;
  }
}

function survey(text: string, maxDepth: number, extents: Extents | undefined): boolean {
  const openings: number[] = [];
  for (let at = skipSpace(text, 0); at >= 0;) {
    let opening = text.charCodeAt(at);
    if (isOpening(opening)) {
      if (openings.push(at) > maxDepth) return false;
      at = skipSpace(text, at + 1);
      if (text.charCodeAt(at) !== closingOf(opening)) {
        at = endOf(opening === OPEN_BRACE ? FIELDS : ITEMS, text, at);
        continue;
      }
    } else if ((at = scalarEnd(text, at)) < 0) {
      return false;
    }

    for (;;) {
      at = skipSpace(text, at);
      if (openings.length === 0) return at === text.length;
      const start = openings[openings.length - 1] as number;
      opening = text.charCodeAt(start);
      const next = text.charCodeAt(at++);
      if (next === COMMA) break;
      if (next !== closingOf(opening)) return false;
      openings.pop();
      if (at - start >= LEAST_NOTED_EXTENT && openings.length < DEEPEST_NOTED) extents?.set(start, at);
    }
    at = endOf(opening === OPEN_BRACE ? FIELDS : ITEMS, text, at);
  }
  return false;
}

function closingOf(opening: number): number {
  return opening + 2;
}

/** The offset after a scalar, or -1 if it is not valid or a double would change it. */
function scalarEnd(text: string, start: number): number {
  const shortEnd = endOf(SCALAR, text, start);
  if (shortEnd >= 0) return shortEnd;
  const end = endOf(NUMBER, text, start);
  return end >= 0 && typeof parseNumber(text.slice(start, end)) === 'number' ? end : -1;
}

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : -1;
}
