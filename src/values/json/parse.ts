import { DEFAULT_LIMITS, type Limits } from '../../text/limits.js';
import { withinStack } from '../../text/too-deep.js';
import type { Value } from '../value.js';
import { ExactParser } from './exact.js';
import type { Extents } from './scan.js';
import { parseInSections } from './sections.js';
import { suitsNativeParser } from './survey.js';

/** Reads JSON without losing a digit. Throws a `TextError`. */
export function parseJson(text: string, limits: Limits = DEFAULT_LIMITS): Value {
  return suitsNativeParser(text, limits.maxDepth) ? (JSON.parse(text) as Value) : parseExactly(text, limits);
}

/** As `parseJson`, for an input whose text is kept anyway. It may fill in `extents`, for a `JsonLocator`. */
export function parseJsonInput(text: string, limits: Limits, extents: Extents): Value {
  if (!suitsNativeParser(text, limits.maxDepth, extents)) return parseExactly(text, limits);
  return parseInSections(text, extents) ?? (JSON.parse(text) as Value);
}

/** It also finds what is wrong with a text, since V8's messages vary by release and often lack a position. */
function parseExactly(text: string, limits: Limits): Value {
  return withinStack(() => new ExactParser(text, limits).parse());
}
