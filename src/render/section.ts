import { unescaped, type Escape } from './escape.js';
import type { Context } from './template-context.js';
import { innerText, innerTokens, ownLineIndentation, wholeSection, type Template, type Token } from './template.js';

/** What a section needs of the renderer that made it. */
interface TokenRenderer {
  render(template: Template, context: Context, escape: Escape, tokens: Token[]): string;
}

/** The inside of a helper's section. */
export class Section {
  /** Whether the line that it stands on is to be left out. */
  omitsLine = false;
  readonly #renderer: TokenRenderer;
  readonly #template: Template;
  readonly #token: Token;
  readonly #context: Context;
  readonly #escape: Escape;

  constructor(renderer: TokenRenderer, template: Template, token: Token, context: Context, escape: Escape) {
    this.#renderer = renderer;
    this.#template = template;
    this.#token = token;
    this.#context = context;
    this.#escape = escape;
  }

  /** The innermost item around it. */
  get item(): unknown {
    return this.#context.view;
  }

  /** The whole view, in a pack. */
  get root(): unknown {
    return this.#context.root;
  }

  /** Its text, with values escaped for the file. */
  escaped(): string {
    return this.#renderer.render(this.#template, this.#context, this.#escape, innerTokens(this.#token));
  }

  /** Its text, with values as they are. */
  raw(): string {
    return this.#renderer.render(this.#template, this.#context, unescaped, innerTokens(this.#token));
  }

  /** The value of `variable()` if there is one, and otherwise the raw text. */
  value(): unknown {
    const name = this.variable();
    return name === undefined ? this.raw() : this.lookup(name);
  }

  /** The name of the variable, if the section holds nothing else, as in `{{#json}}{{example}}{{/json}}`. */
  variable(): string | undefined {
    const [only, ...others] = innerTokens(this.#token).filter(([type, text]) => type !== 'text' || text.trim());
    if (!only || others.length) return undefined;
    const [type, name] = only;
    return type === 'name' || type === '&' ? name : undefined;
  }

  lookup(name: string): unknown {
    return this.#context.lookup(name);
  }

  /** Leaves out the line that it stands on, if it has that to itself. For a helper that writes nothing. */
  omitLine(): void {
    // Mustache itself removes the lines of a block's tags.
    this.omitsLine =
      !this.isBlock() && ownLineIndentation(this.#template, wholeSection(this.#template, this.#token)) !== undefined;
  }

  escape(text: string): string {
    return this.#escape(text, '');
  }

  /** The space at the start of the line on which it opens. */
  indentation(): string {
    const { text } = this.#template.source;
    const start = this.#token[2];
    return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))![0];
  }

  /** Whether its closing tag starts a line. */
  isBlock(): boolean {
    return /\n[ \t]*$/.test(innerText(this.#template, this.#token));
  }
}

/** A section that changes the text inside it. */
export class Helper {
  readonly apply: (section: Section) => string;

  constructor(apply: Helper['apply']) {
    this.apply = apply;
  }
}
