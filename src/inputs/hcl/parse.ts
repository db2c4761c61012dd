import type { Limits } from '../../text/limits.js';
import type { SourceText, Span } from '../../text/source-text.js';
import { TextError } from '../../text/text-error.js';
import { withinStack } from '../../text/too-deep.js';
import { Cursor } from './cursor.js';
import { parseExpression } from './parse-expression.js';
import { parseBareTemplate, parseQuoted } from './parse-template.js';
import type { Attribute, Block, Body, Expression } from './syntax.js';

const MOST_SEARCHED = 16;

/** Parses a file in HCL's native syntax, and adds the span of each comment to `comments`. Throws a `TextError`. */
export function parseHcl(source: SourceText, limits: Limits, comments?: Span[]): Body {
  const cursor = new Cursor(source.text, limits, comments);
  if (source.text.startsWith('\ufeff')) cursor.offset = 1;
  return withinStack(() => {
    const body = parseBody(cursor, source);
    if (cursor.peek() === '}') throw new TextError('this "}" closes no block', cursor.offset, 'Remove it.');
    return body;
  });
}

/** Parses the text of a template file, or of a string in HCL's JSON syntax. Throws a `TextError`. */
export function parseTemplateText(text: string, limits: Limits): Expression {
  const cursor = new Cursor(text, limits);
  return withinStack(() => parseBareTemplate(cursor, parseExpression));
}

function parseBody(cursor: Cursor, source: SourceText): Body {
  const attributes: Attribute[] = [];
  const blocks: Block[] = [];
  // Making a set for each of the many small bodies costs more than searching them.
  let names: Set<string> | undefined;
  for (let next = cursor.peekPastLines(); next !== '' && next !== '}'; next = cursor.peekPastLines()) {
    const start = cursor.offset;
    const name = cursor.expectName('an argument or a block', next === '"' ? 'Write its name unquoted.' : undefined);
    if (cursor.peek() === '=') {
      if (attributes.length === MOST_SEARCHED) names = new Set(attributes.map((attribute) => attribute.name));
      if (names ? names.has(name) : attributes.some((attribute) => attribute.name === name))
        throw new TextError(`"${name}" is set twice in this block`, start, 'Remove one of them.');
      names?.add(name);
      attributes.push(parseAttribute(cursor, source, name, start));
    } else {
      blocks.push(parseBlock(cursor, source, name, start));
    }
    next = cursor.peek();
    if (next !== '\n' && next !== '') {
      throw cursor.unexpected(`a new line after "${name}"`, 'Give each argument and block a line of its own.');
    }
  }
  return { attributes, blocks };
}

function parseAttribute(cursor: Cursor, source: SourceText, name: string, start: number): Attribute {
  cursor.expect('=', `after "${name}"`, 'A block on one line can hold one argument, and no other block.');
  const value = parseExpression(cursor);
  return { source, name, value, start, keyEnd: start + name.length, end: value.end };
}

function parseBlock(cursor: Cursor, source: SourceText, type: string, start: number): Block {
  const labels: string[] = [];
  let headerEnd = start + type.length;
  while (cursor.peek() !== '{') {
    labels.push(parseLabel(cursor, type));
    headerEnd = cursor.offset;
  }
  cursor.enter(true);
  cursor.offset += 1;
  const { attributes, blocks } = parseBlockContent(cursor, source);
  if (cursor.peek() === '') throw new TextError(`this "${type}" block is never closed`, start, 'End it with "}".');
  cursor.expect('}', 'to close the block', 'A block on one line can hold one argument. Use several lines.');
  cursor.leave();
  return { source, type, labels, attributes, blocks, start, headerEnd, end: cursor.offset };
}

function parseBlockContent(cursor: Cursor, source: SourceText): Body {
  const next = cursor.peek();
  if (next === '\n' || next === '}' || next === '') return parseBody(cursor, source);
  const start = cursor.offset;
  return { attributes: [parseAttribute(cursor, source, cursor.expectName('an argument'), start)], blocks: [] };
}

function parseLabel(cursor: Cursor, type: string): string {
  if (cursor.peek() !== '"') {
    return cursor.expectName(`"=", a label or "{" after "${type}"`, 'Write "name = value", or open a block here.');
  }
  const label = parseQuoted(cursor, parseExpression);
  if (label.kind === 'literal') return String(label.value);
  throw new TextError('a label cannot be a template', label.start, 'Write it as plain text.');
}
