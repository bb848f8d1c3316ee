// What frameworks add to names. Each function gives names without it, the tidiest first.
import { asObject, asString } from '../json/value.js';
import type { Model, Operation } from '../model/api.js';
import { camelCase, pascalCase } from './cases.js';

const METHOD = 'get|put|post|delete|options|head|patch|trace';
const FASTAPI = new RegExp(`^(.+)_(?:${METHOD})$`);
const SPRINGFOX = new RegExp(`^(.+)Using(?:${METHOD.toUpperCase()})(?:_\\d+)?$`);
const NESTJS = /^(\w+)Controller_(.+)$/;
const JAVA_PACKAGE = /(?<![\w.])(?:[a-z][a-z\d_]*\.)+(?=[A-Z])/g;

export function tidyTagNames(tag: string): string[] {
  const names = [/[-_ ](rest[-_ ])?controller$/i, /[-_ ]controller$/i, /(?<=[a-z\d])Controller$/].map((suffix) =>
    tag.replace(suffix, ''),
  );
  return [...new Set(names)].filter((name) => name !== tag);
}

/** FastAPI joins the name of the function, the path with `_` for all but word characters, and the method. */
function fastApiFunction(id: string, path: string): string | undefined {
  const stem = FASTAPI.exec(id)?.[1];
  if (stem === undefined) return undefined;
  const spellings = [path.replace(/[^\p{L}\p{N}_]/gu, '_'), path.replace(/\W/gu, '_')];
  const ending = spellings.find((spelling) => stem.endsWith(spelling));
  return ending && stem.slice(0, -ending.length);
}

export function tidyOperationNames({ id = '', method, path, tags: [tag = ''] }: Operation): string[] {
  const [, controller, handler] = NESTJS.exec(id) ?? [];
  const name = handler ?? SPRINGFOX.exec(id)?.[1] ?? fastApiFunction(id, path);
  if (!name) return [];
  const group = controller ?? tidyTagNames(tag)[0] ?? tag;
  return [name, camelCase(`${group} ${name}`), camelCase(`${group} ${name} ${method}`)];
}

/** `operationNames` has the name that each operation goes by, under its id. */
export function tidyModelNames({ name, schema }: Model, operationNames: ReadonlyMap<string, string>): string[] {
  const title = asString(asObject(schema).title);
  if (/^def-\d+$/.test(name)) return title ? [title] : [];
  const operation = name.startsWith('Body_') ? operationNames.get(name.slice('Body_'.length)) : undefined;
  if (operation !== undefined) return [`${pascalCase(operation)}Body`];

  // `com.shop.Pet` gives `Pet`, and then `ShopPet` and `ComShopPet`.
  const segmentsOf = (prefix: string): string[] => prefix.split('.').slice(0, -1);
  const depth = Math.max(0, ...(name.match(JAVA_PACKAGE) ?? []).map((prefix) => segmentsOf(prefix).length));
  return Array.from({ length: depth }, (_, kept) =>
    name.replace(JAVA_PACKAGE, (prefix) => (kept ? pascalCase(segmentsOf(prefix).slice(-kept).join(' ')) : '')),
  );
}
