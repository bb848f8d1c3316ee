import Mustache from 'mustache';
import { error, Halt, messageOf } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';
import { Helper, Section } from './section.js';
import { innerTokens, ownLineIndentation, parseTemplate, positionOf, type Template, type Token } from './template.js';

/** The values that a template sees at some point, innermost first. */
export interface Context {
  view: unknown;
  root?: unknown;
  lookup(name: string): unknown;
  /** `index` and `total` are given for an item of a list. */
  push(view: unknown, index?: number, total?: number): Context;
}

/** `before` is the template's own text in front of the value, with which the value could form something new. */
export type Escape = (text: string, before: string) => string;

export interface RendererSettings {
  partials: Map<string, Template>;
  /** For a pack's partial inside a part of `codegen.template`. */
  escape: Escape;
  /** How a value other than a string is written. */
  print: (value: unknown) => string;
}

type Lambda = (this: unknown, text: string, render: (text: string) => string) => unknown;

const DEEPEST_PARTIAL = 300;

export function indentLines(text: string, indentation: string): string {
  if (!indentation) return text;
  return (/^[^\r\n]/.test(text) ? indentation : '') + text.replace(/\n(?=[^\r\n])/g, `\n${indentation}`);
}

/** Renders mustache.js's tokens. Its own writer cannot say where a failure is, or leave partials unindented. */
export class Renderer {
  readonly #settings: RendererSettings;
  readonly #fragments = new Map<string, Token[]>();
  readonly #indentations = new Map<Token, string>();
  #depth = 0;
  #omitsLine = false;

  constructor(settings: RendererSettings) {
    this.#settings = settings;
  }

  render(template: Template, context: Context, escape: Escape, tokens = template.tokens): string {
    let text = '';
    let before = '';
    let omitsLine = false;
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index]!;
      if (token[0] === 'text') {
        text += before = omitsLine ? token[1].replace(/^[ \t]*\r?\n/, '') : token[1];
        omitsLine = false;
        continue;
      }
      try {
        text += this.#renderTag(template, token, context, escape, before);
        omitsLine = this.#omitsLine;
        this.#omitsLine = false;
        if (omitsLine) text = text.slice(0, text.length - /[ \t]*$/.exec(before)![0].length);
      } catch (thrown) {
        if (thrown instanceof Halt) throw thrown;
        throw new Halt(
          error('template-failed', positionOf(template, token), `${quote(token[1])} failed: ${messageOf(thrown)}`),
        );
      }
    }
    return text;
  }

  #renderTag(template: Template, token: Token, context: Context, escape: Escape, before: string): string {
    const { 0: type, 1: name } = token;
    if (type === '>') return this.#renderPartial(template, token, context, escape);
    if (type === '!' || type === '=') return '';
    const value = context.lookup(name);
    if (type === '#') return value ? this.#renderSection(template, token, value, context, escape) : '';
    if (type === '^')
      return !value || (Array.isArray(value) && !value.length)
        ? this.render(template, context, escape, innerTokens(token))
        : '';
    if (value === undefined || value === null) return '';
    const text = typeof value === 'string' ? value : this.#settings.print(value);
    return type === '&' ? text : escape(text, before);
  }

  #renderSection(template: Template, token: Token, value: unknown, context: Context, escape: Escape): string {
    const tokens = innerTokens(token);
    if (Array.isArray(value)) {
      // Joined, since concatenated text stays in memory as all of its pieces.
      const texts: string[] = [];
      for (let index = 0; index < value.length; index++)
        texts.push(this.render(template, context.push(value[index], index, value.length), escape, tokens));
      return texts.join('');
    }
    if (value instanceof Helper) {
      const section = new Section(this, template, token, context, escape);
      const text = value.apply(section);
      this.#omitsLine = section.omitsLine;
      return text;
    }
    if (typeof value === 'function') return this.#renderLambda(template, token, value as Lambda, context, escape);
    return this.render(template, value === true ? context : context.push(value), escape, tokens);
  }

  #renderLambda(template: Template, token: Token, lambda: Lambda, context: Context, escape: Escape): string {
    const renderFragment = (text: string): string => {
      const source = { ...template.source, text };
      const standsAt = positionOf(template, token);
      if (!this.#fragments.has(text)) this.#fragments.set(text, parseTemplate(source, standsAt).tokens);
      return this.render({ source, tokens: this.#fragments.get(text)!, standsAt }, context, escape);
    };
    const result = lambda.call(context.view, template.source.text.slice(token[3], token[5] as number), renderFragment);
    return result === undefined || result === null ? '' : this.#settings.print(result);
  }

  #renderPartial(template: Template, token: Token, context: Context, escape: Escape): string {
    const partial = this.#settings.partials.get(token[1]);
    if (!partial) return '';
    if (++this.#depth > DEEPEST_PARTIAL) {
      const hint = 'Include it only inside a section that is empty at some depth.';
      throw new Halt(
        error(
          'template-failed',
          positionOf(template, token),
          `The partial ${quote(token[1])} includes itself without end.`,
          hint,
        ),
      );
    }
    const text = this.render(
      partial,
      context,
      partial.isClassPart ? Mustache.escape : template.isClassPart ? this.#settings.escape : escape,
    );
    this.#depth--;
    if (template.isClassPart || partial.isClassPart) return text;
    let indentation = this.#indentations.get(token);
    if (indentation === undefined)
      this.#indentations.set(token, (indentation = ownLineIndentation(template, [token[2], token[3]]) ?? ''));
    return indentLines(text, indentation);
  }
}
