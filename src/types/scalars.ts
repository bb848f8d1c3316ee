// `codegen.int64` and `codegen.dates`: the values that a client holds in another form than JSON does.
import type { ResolvedType } from './type.js';

export interface ScalarOptions {
  int64: 'number' | 'bigint' | 'string';
  dates: 'string' | 'date';
}

export function scalarOptions({ int64 = 'number', dates = 'string' }: Partial<ScalarOptions> = {}): ScalarOptions {
  return { int64, dates };
}

export type ConvertedForm = 'bigint' | 'string' | 'Date';

function isInt64(type: ResolvedType): boolean {
  if (type.kind === 'enum')
    return type.valueType === 'integer' && type.members.some(({ value }) => typeof value === 'bigint');
  return (type.kind === 'integer' || type.kind === 'number') && /^u?int64$/.test(type.format ?? '');
}

/** What a value is turned into, if anything. An enum keeps its literals unless a number cannot hold one of them. */
export function convertedForm(type: ResolvedType, { int64, dates }: ScalarOptions): ConvertedForm | undefined {
  if (type.kind === 'string') return dates === 'date' && type.format === 'date-time' ? 'Date' : undefined;
  if (int64 === 'number') return undefined;
  return isInt64(type) ? int64 : undefined;
}
