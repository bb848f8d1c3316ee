// `{{#in == "query" && required}}`. Mustache has no arguments, so the whole condition is the name of the section.
export type Operand = { variable: string } | { literal: unknown };

/** A comparison, or one operand that must be true or not empty. */
export interface Test {
  operands: [Operand] | [Operand, Operand];
  isNegated: boolean;
}

/** The alternatives between `||`, each with its tests between `&&`. */
export type Condition = Test[][];

interface Variables {
  lookup(variable: string): unknown;
}

/** There are no escapes, so a text ends at the first of its quotes that an operator or the end follows. */
const QUOTED_TEXT = /(?<=(?:^|[=&|])\s*)(["']).*?\1(?=\s*(?:&&|\|\||[=!]=|$))/gs;

/** What is in quotes at both ends, but is two texts, as in `"GET" or method == "PUT"`. */
const TWO_TEXTS = /^(["']).*(\1\s*[|&,]|\1\s+(and|or)\s|[=!]=\s*\1).*\1$/is;

const COMPARISON = /^("[^"]*"|'[^']*'|[^\s=!]+)\s*([=!])=\s*(.+)$/s;

function splitOutsideQuotes(text: string, operator: string): string[] {
  const masked = text.replace(QUOTED_TEXT, (quoted) => '_'.repeat(quoted.length));
  const parts: string[] = [];
  let start = 0;
  for (const { length } of masked.split(operator)) {
    parts.push(text.slice(start, start + length).trim());
    start += length + operator.length;
  }
  return parts;
}

function toOperand(text: string): Operand {
  if (/^(".*"|'.*')$/s.test(text) && !TWO_TEXTS.test(text)) return { literal: text.slice(1, -1) };
  if (/^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?)$/.test(text)) return { literal: JSON.parse(text) };
  return { variable: text };
}

function toTest(text: string): Test {
  const [, left, sign, right] = COMPARISON.exec(text) ?? [];
  if (!left || !right) return { operands: [toOperand(text)], isNegated: false };
  return { operands: [toOperand(left), toOperand(right)], isNegated: sign === '!' };
}

/** Nothing for a plain name. Whatever is no operator or literal counts as a variable, which the check may refuse. */
export function parseCondition(name: string): Condition | undefined {
  if (!/[=&|]/.test(name)) return undefined;
  const condition = splitOutsideQuotes(name, '||').map((part) => splitOutsideQuotes(part, '&&').map(toTest));
  const operands = condition.flat().flatMap((test) => test.operands);
  return operands.length > 1 ? condition : undefined;
}

/** Values are compared as they print, so that the status `"200"` equals `200`. An absent one equals only `null`. */
function comparable(value: unknown): unknown {
  if (value === undefined) return null;
  return typeof value === 'object' ? value : (value as string | number | boolean).toString();
}

function passes({ operands, isNegated }: Test, variables: Variables): boolean {
  const [left, right] = operands.map((one) => ('literal' in one ? one.literal : variables.lookup(one.variable)));
  if (operands.length === 1) return Array.isArray(left) ? left.length > 0 : Boolean(left);
  return (comparable(left) === comparable(right)) !== isNegated;
}

export function holds(condition: Condition, variables: Variables): boolean {
  return condition.some((tests) => tests.every((test) => passes(test, variables)));
}
