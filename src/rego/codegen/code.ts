declare const BRAND: unique symbol;

/** A piece of JavaScript. Only this module makes them, so a string can reach the output only through `quote`. */
export interface Code {
  readonly text: string;
  readonly [BRAND]: true;
}

/** A template of JavaScript. A list is joined by commas. */
export function js(template: TemplateStringsArray, ...parts: readonly (Code | number | readonly Code[])[]): Code {
  let text = template[0] ?? '';
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index] as Code | number | Code[];
    text += typeof part === 'number' ? part : Array.isArray(part) ? part.map(textOf).join(', ') : part.text;
    text += template[index + 1];
  }
  return { text } as Code;
}

export function quote(text: string): Code {
  return { text: JSON.stringify(text) } as Code;
}

export function textOf(code: Code): string {
  return code.text;
}

export const NOTHING: Code = js``;

/** Indentation stops growing here, or deeply nested bodies would take quadratic space. */
const DEEPEST_INDENT = 24;

/** Collects the lines of a program. */
export class Writer {
  readonly #lines: string[] = [];
  #depth = 0;

  line(code: Code): void {
    this.#lines.push('  '.repeat(Math.min(this.#depth, DEEPEST_INDENT)) + code.text);
  }

  open(head: Code): void {
    this.line(js`${head} {`);
    this.#depth += 1;
  }

  close(tail: Code = NOTHING): void {
    this.#depth -= 1;
    this.line(js`}${tail}`);
  }

  block(head: Code, writeContent: () => void): void {
    this.open(head);
    writeContent();
    this.close();
  }

  toString(): string {
    return this.#lines.join('\n');
  }
}
