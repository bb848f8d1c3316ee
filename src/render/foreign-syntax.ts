// The syntax of other template languages, which mustache takes for the name of a variable, and what to write instead.
const IN_MODULE = 'work it out in a field of pack.mjs';

const HANDLEBARS_BLOCKS: [RegExp, string][] = [
  [/^(if|with)[\s(]/, 'Mustache has no "if" or "with". Write {{#x}}…{{/x}}, or {{#x == "a"}}…{{/x == "a"}}.'],
  [/^unless[\s(]/, 'Mustache has no "unless". Write {{^x}}…{{/x}}.'],
  [/^(each|for)\s/, 'Mustache has no "each" or "for". {{#list}}…{{/list}} repeats for each item.'],
  [/^(eq|ne|ifEquals|compare)\s/, 'A section compares by itself: {{#x == "a"}}…{{/x == "a"}}, or with !=.'],
];

/** The first that matches is taken. */
const FORMS: [RegExp, string][] = [
  ...HANDLEBARS_BLOCKS,
  [/^$/, 'Each && and || needs a name or a comparison on both sides.'],
  [/^(else|elif|elsif)(\s|$)/, 'Mustache has no "else". Close the section, and add {{^x}}…{{/x}} for the other case.'],
  [/^this(\.|$)/, 'Write {{.}} for the item itself, and {{name}} for one of its fields.'],
  [/^@(index|first|last|key)$/, 'In a list, write index, isFirst or isLast.'],
  [/^(!|not\s)/, 'There is no "!" or "not". Write {{^x}}…{{/x}}, or compare: x == false, x == null, list.length == 0.'],
  [/\s(and|or)\s/i, 'Write && for "and", and || for "or".'],
  [/^\(|^[^(]*\)|\([^)]*$/, 'There are no parentheses. && binds more tightly than ||, and sections can be nested.'],
  [/\w\(/, `A template calls no functions. Use a helper as a section, or ${IN_MODULE}.`],
  [/\|/, 'There are no filters. Use a helper as a section, as in {{#upperCase}}{{x}}{{/upperCase}}. "Or" is ||.'],
  [/\s&\s/, 'Write && for "and".'],
  [/[<>]/, `Only == and != compare. {{#list.length}} tests for items. For anything else, ${IN_MODULE}.`],
  [/\s\?\??\s|\?\./, 'There is no "?". Write {{#x}}…{{/x}}{{^x}}…{{/x}}. An absent x makes x.y empty.'],
  [/=/, 'Compare with == or !=, between two names or values.'],
  [/\s[+*/%]\s|\s-\s\d+$/, `A template does no arithmetic, so ${IN_MODULE}.`],
  [/\[\d+\]/, 'Name an item of a list with a dot, as in servers.0.url.'],
  [/["“”‘`]|(^|\s)'/, 'A text stands between two straight quotes, on one side of == or !=.'],
];

const firstHint = (forms: [RegExp, string][], name: string): string | undefined =>
  forms.find(([form]) => form.test(name))?.[1];

/** Nothing if the name does not look like an expression. */
export const expressionHint = (name: string): string | undefined => firstHint(FORMS, name);

/** For a section such as `{{#if x}}`, which the parser refuses because `{{/if}}` does not close it. */
export const blockHint = (name: string): string | undefined => firstHint(HANDLEBARS_BLOCKS, name);
