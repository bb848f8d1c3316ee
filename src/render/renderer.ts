import Mustache from 'mustache';
import { error, Halt, messageOf } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';
import type { Escape } from './escape.js';
import { rendering } from './observer.js';
import { Helper, Section } from './section.js';
import type { Context } from './template-context.js';
import {
  innerText,
  innerTokens,
  ownLineIndentation,
  parseTemplate,
  positionOf,
  type Template,
  type Token,
} from './template.js';

export interface RendererSettings {
  partials: Map<string, Template>;
  /** For a pack's partial inside a part of `codegen.template`. */
  escape: Escape;
  /** How a value other than a string is written. */
  print: (value: unknown) => string;
}

type Lambda = (this: unknown, text: string, render: (text: string) => string) => unknown;

const DEEPEST_PARTIAL = 300;

/** What writing a tag returns if the line on which the tag stands is to be left out. */
const OMIT_LINE = Symbol('omit the line');
type Written = typeof OMIT_LINE | void;

export function indentLines(text: string, indentation: string): string {
  if (!indentation) return text;
  const first = /^[^\r\n]/.test(text) ? indentation : '';
  const isOneLine = text.indexOf('\n') === text.length - 1;
  return first + (isOneLine ? text : text.replace(/\n(?=[^\r\n])/g, `\n${indentation}`));
}

function failure(template: Template, token: Token, message: string, hint?: string): Halt {
  return new Halt(error('template-failed', positionOf(template, token), message, hint));
}

/** Renders mustache.js's tokens. Its own writer cannot say where a failure is, or leave partials unindented. */
export class Renderer {
  readonly #settings: RendererSettings;
  readonly #fragments = new Map<string, Token[]>();
  readonly #indentations = new Map<Token, string>();
  /** The pieces of all the texts that are being rendered. Joining them late spares a copy for each level of sections. */
  readonly #pieces: string[] = [];
  #depth = 0;

  constructor(settings: RendererSettings) {
    this.#settings = settings;
  }

  render(template: Template, context: Context, escape: Escape, tokens = template.tokens): string {
    const pieces = this.#pieces;
    const start = pieces.length;
    rendering.tracer?.onTextStart(template);
    try {
      this.#write(template, context, escape, tokens);
    } catch (thrown) {
      pieces.length = start;
      rendering.tracer?.onTextEnd('');
      throw thrown;
    }
    const text = pieces.length === start + 1 ? pieces.pop()! : pieces.splice(start).join('');
    rendering.tracer?.onTextEnd(text);
    return text;
  }

  #add(piece: string, token: Token, context: Context): void {
    this.#pieces.push(piece);
    rendering.tracer?.onPiece(piece, token, context);
  }

  #write(template: Template, context: Context, escape: Escape, tokens: Token[]): void {
    const pieces = this.#pieces;
    let before = '';
    let omitsLine = false;
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index]!;
      rendering.observer?.onToken(template, token, context);
      if (token[0] === 'text') {
        // An omitted line loses its end here, and has lost its indentation below.
        before = omitsLine ? token[1].replace(/^[ \t]*\r?\n/, '') : token[1];
        this.#add(before, token, context);
        omitsLine = false;
        continue;
      }
      try {
        omitsLine = this.#writeTag(template, token, context, escape, before) === OMIT_LINE;
        if (omitsLine && before) pieces.push(pieces.pop()!.replace(/[ \t]+$/, ''));
      } catch (thrown) {
        if (thrown instanceof Halt) throw thrown;
        throw failure(template, token, `${quote(token[1])} failed: ${messageOf(thrown)}`);
      }
    }
  }

  #writeTag(template: Template, token: Token, context: Context, escape: Escape, before: string): Written {
    const type = token[0];
    if (type === '>') return this.#writePartial(template, token, context, escape);
    if (type === '!' || type === '=') return;
    const value = context.lookup(token[1]);
    if (type === '#') return value ? this.#writeSection(template, token, value, context, escape) : undefined;
    if (type === '^') {
      if (!value || (Array.isArray(value) && !value.length)) this.#write(template, context, escape, innerTokens(token));
    } else if (value !== undefined && value !== null) {
      const text = typeof value === 'string' ? value : this.#settings.print(value);
      this.#add(type === '&' ? text : escape(text, before), token, context);
    }
  }

  #writeSection(template: Template, token: Token, value: unknown, context: Context, escape: Escape): Written {
    const tokens = innerTokens(token);
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++)
        this.#write(template, context.push(value[index], index, value.length), escape, tokens);
    } else if (value instanceof Helper) {
      const section = new Section(this, template, token, context, escape);
      const text = value.apply(section);
      if (section.omitsLine) return OMIT_LINE;
      this.#add(text, token, context);
    } else if (typeof value === 'function') {
      this.#add(this.#renderLambda(template, token, value as Lambda, context, escape), token, context);
    } else {
      const inner = value === true ? context : context.push(value);
      this.#write(template, inner, escape, tokens);
    }
  }

  #renderLambda(template: Template, token: Token, lambda: Lambda, context: Context, escape: Escape): string {
    const renderFragment = (text: string): string => {
      const source = { ...template.source, text };
      const standsAt = positionOf(template, token);
      if (!this.#fragments.has(text)) this.#fragments.set(text, parseTemplate(source, standsAt).tokens);
      return this.render({ source, tokens: this.#fragments.get(text)!, standsAt }, context, escape);
    };
    const result = lambda.call(context.view, innerText(template, token), renderFragment);
    return result === undefined || result === null ? '' : this.#settings.print(result);
  }

  #writePartial(template: Template, token: Token, context: Context, escape: Escape): void {
    const partial = this.#settings.partials.get(token[1]);
    if (!partial) return;
    this.#depth++;
    if (this.#depth > DEEPEST_PARTIAL) {
      const hint = 'Include it only inside a section that is empty at some depth.';
      throw failure(template, token, `The partial ${quote(token[1])} includes itself without end.`, hint);
    }
    const inner = this.#escapeInside(partial, template, escape);
    const indentation = template.isClassPart || partial.isClassPart ? '' : this.#indentationOf(template, token);
    // A tracer takes each text to come from one template.
    const isOwnText = indentation !== '' || rendering.tracer !== undefined;
    if (isOwnText) this.#add(indentLines(this.render(partial, context, inner), indentation), token, context);
    else this.#write(partial, context, inner, partial.tokens);
    this.#depth--;
  }

  /** A part of `codegen.template` escapes as mustache.js does, and a pack's partial inside it as the pack does. */
  #escapeInside(partial: Template, includer: Template, current: Escape): Escape {
    if (partial.isClassPart) return Mustache.escape;
    return includer.isClassPart ? this.#settings.escape : current;
  }

  #indentationOf(template: Template, token: Token): string {
    let indentation = this.#indentations.get(token);
    if (indentation === undefined) {
      indentation = ownLineIndentation(template, [token[2], token[3]]) ?? '';
      this.#indentations.set(token, indentation);
    }
    return indentation;
  }
}
