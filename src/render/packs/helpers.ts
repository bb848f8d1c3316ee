import { stringify } from '../../json/stringify.js';
import { identifierIn } from '../../naming/in-language.js';
import { writeComment, type LiteralType, type Syntax } from '../../view/language-syntax.js';
import * as cases from '../../naming/cases.js';
import { identifier } from '../../naming/identifiers.js';
import { docComment, literal, stringLiteral } from '../../typescript/syntax.js';
import { indentLines } from '../renderer.js';
import { Helper, type Section } from '../section.js';

export type TextFunction = (text: string, item: unknown, view: never) => unknown;

export function printValue(value: unknown): string {
  if (value === undefined || value === null || typeof value === 'function') return '';
  return typeof value === 'string' ? value : stringify(value);
}

/** Takes the text as it is in the spec, and has its result escaped like any value. */
export const textHelper = (change: TextFunction): Helper =>
  new Helper((section) => section.escape(printValue(change(section.raw(), section.item, section.root as never))));

/** Takes the text as it is in the spec. Its result is not escaped, so `change` must make it safe. */
export const codeHelper = (change: TextFunction): Helper =>
  new Helper((section) => printValue(change(section.raw(), section.item, section.root as never)));

/** On lines of its own a comment ends its line; within a line it does not. Each line is indented like the tag. */
const commentHelper = (write: (text: string) => string): Helper =>
  new Helper((section) => {
    const comment = indentLines(write(section.raw()), section.indentation());
    if (!comment) section.omitLine();
    return section.isBlock() ? comment : comment.trim();
  });

/** Unlike a `commentHelper`, this leaves the indentation to the partial that it stands in. */
const jsDocComment = codeHelper((text) => (text.endsWith('\n') ? docComment(text) : docComment(text).trimEnd()));

/** The fields that have the type of their value. A date's `default` is a date, but its `maxLength` is not. */
const TYPED_FIELD = /^(.+\.)?(?:default|example|value|limits\.(?:(?:exclusiveM|m)(?:in|ax)imum|multipleOf))$/;

const TYPE_FIELDS = ['type', 'format', 'isEnum', 'items', 'tupleItems', 'values', 'patterns', 'properties'];

/** The type that the spec gives to the variable in a `toLiteral` section, if it gives one. */
function literalTypeOf(section: Section): LiteralType {
  let name = section.variable() ?? '';
  // As in `{{#default}}{{#toLiteral}}{{.}}{{/toLiteral}}{{/default}}`.
  if (name === '.' && section.item === section.lookup('default')) name = 'default';
  const match = TYPED_FIELD.exec(name);
  if (!match) return {};
  const prefix = match[1] ?? '';
  // All of the view's values have `isNumber`. Without it, the variable is a pack's or a user's that has the same name.
  if (section.lookup(`${prefix}isNumber`) === undefined) return {};
  return Object.fromEntries(TYPE_FIELDS.map((field) => [field, section.lookup(prefix + field)]));
}

/** The helpers that write code, in a language or else in JavaScript. */
export function codeHelpers(syntax: Syntax | undefined): Record<string, Helper> {
  return {
    // Not `identifier` and `literal`, which the names in the view would hide.
    toIdentifier: codeHelper(syntax ? (text) => identifierIn(syntax.language, text) : identifier),
    toLiteral: new Helper((section) =>
      syntax ? syntax.literal(section.value(), literalTypeOf(section)) : literal(section.value() ?? null),
    ),
    stringLiteral: codeHelper(syntax?.string ?? stringLiteral),
    docComment: syntax ? commentHelper(syntax.docComment) : jsDocComment,
    lineComment: commentHelper(syntax?.comment ?? ((text) => writeComment(text, { line: '// ' }))),
  };
}

export const BUILT_IN_HELPERS: Record<string, Helper> = {
  camelCase: textHelper(cases.camelCase),
  pascalCase: textHelper(cases.pascalCase),
  kebabCase: textHelper(cases.kebabCase),
  snakeCase: textHelper(cases.snakeCase),
  constantCase: textHelper(cases.constantCase),
  titleCase: textHelper(cases.titleCase),
  lowerCase: textHelper((text) => text.toLowerCase()),
  upperCase: textHelper((text) => text.toUpperCase()),
  ...codeHelpers(undefined),
  json: new Helper((section) => stringify(section.value() ?? null, 2)),
  jsLiteral: new Helper((section) => literal(section.value() ?? null)),
  indent: new Helper((section) => indentLines(section.escaped(), '  ')),
};
