import type { ListedName } from '../modules/module-requests.js';

const LONGEST_LINE = 120;

/** An `import` or an `export` statement with a list of names. */
export function printRequest(keyword: string, names: ListedName[], specifier?: string): string {
  const areTypes = names.every(({ isType }) => isType);
  const items = names.map(({ name, alias, isType }) => {
    const item = name === alias ? name : `${name} as ${alias}`;
    return isType && !areTypes ? `type ${item}` : item;
  });
  const opening = areTypes ? `${keyword} type` : keyword;
  const closing = specifier === undefined ? ';' : ` from '${specifier}';`;
  const line = `${opening} { ${items.join(', ')} }${closing}`;
  if (line.length <= LONGEST_LINE) return line;
  return `${opening} {\n${items.map((item) => `  ${item},\n`).join('')}}${closing}`;
}
