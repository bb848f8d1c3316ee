// `{{#in == "query"}}`. Mustache has no arguments, so the whole test is the name of the section.
export type Operand = { variable: string } | { literal: unknown };

export interface Comparison {
  operands: [Operand, Operand];
  isNegated: boolean;
}

function toOperand(text: string): Operand {
  if (/^(".*"|'.*')$/s.test(text)) return { literal: text.slice(1, -1) };
  if (/^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?)$/.test(text)) return { literal: JSON.parse(text) };
  return { variable: text };
}

export function parseComparison(name: string): Comparison | undefined {
  if (!name.includes('=')) return undefined;
  const [, left, sign, right] = /^([^\s=!]+)\s*([=!])=\s*(.+)$/s.exec(name) ?? [];
  if (!left || !right) return undefined;
  return { operands: [toOperand(left), toOperand(right)], isNegated: sign === '!' };
}

/** Values are compared as they print, so that the status `"200"` equals `200`. An absent one equals only `null`. */
export function compare({ operands, isNegated }: Comparison, context: { lookup(variable: string): unknown }): boolean {
  const [left, right] = operands.map((operand) => {
    const value = 'literal' in operand ? operand.literal : context.lookup(operand.variable);
    if (value === undefined) return null;
    return typeof value === 'object' ? value : (value as string | number | boolean).toString();
  });
  return (left === right) !== isNegated;
}
