import type { Api, Model, Operation } from '../../model/api.js';
import { DEFAULT_TAG } from '../../model/selection.js';
import { once } from '../../json/lazy.js';
import { camelCase, kebabCase, pascalCase } from './cases.js';
import { fileName, identifier, memberName } from './identifiers.js';
import { uniqueNames, type Claim } from './unique.js';

/** The names of one thing in each of their forms. A form is worked out for all things of a kind when it is first asked for. */
export interface NameForms<Item> {
  memberName(item: Item): string;
  identifier(item: Item): string;
  typeName(item: Item): string;
  fileName(item: Item): string;
}

export interface FormRules<Item> {
  /** The name in the spec. */
  written: (item: Item) => string;
  rank?: (item: Item) => string;
  /** For a name without any letters. */
  fallback: string;
  reserved?: readonly string[];
}

export function nameForms<Item>(
  items: readonly Item[],
  { written, rank, fallback, reserved = [] }: FormRules<Item>,
): NameForms<Item> {
  const form = (
    source: (item: Item) => string,
    convert: (text: string) => string,
    taken: readonly string[],
    separator?: string,
  ): ((item: Item) => string) => {
    const claim = (item: Item): Claim => {
      const text = source(item);
      return {
        written: text,
        wanted: convert(/[a-z]/i.test(text) || /[\p{L}\p{N}]/u.test(text) ? text : fallback),
        rank: rank?.(item),
      };
    };
    const names = once(() => uniqueNames(items, claim, new Set(taken), separator));
    return (item) => names().get(item)!;
  };
  const member = form(written, (text) => memberName(camelCase(text)), []);
  const typeName = form(written, (text) => identifier(pascalCase(text)), reserved);
  return {
    memberName: member,
    identifier: form(member, identifier, reserved),
    typeName,
    fileName: form(typeName, (text) => fileName(kebabCase(text)), ['index'], '-'),
  };
}

/** The operationId, or a name such as `getPetsById`. */
function writtenName({ id, method, path }: Operation): string {
  return id ?? `${method.toLowerCase()} ${path.replace(/\{([^{}]*)\}/g, ' by $1 ')}`;
}

export function tagsOf({ tags }: Operation): string[] {
  return tags.length ? tags : [DEFAULT_TAG];
}

export interface Names {
  operations: NameForms<Operation>;
  models: NameForms<Model>;
  tags: NameForms<string>;
  /** The tags that operations have: those that the spec lists in its order, then the others. */
  tagOrder: string[];
}

export function nameApi(api: Api, reserved: readonly string[]): Names {
  const used = new Set(api.operations.flatMap(tagsOf));
  const tagOrder = [...new Set([...api.tags.map(({ name }) => name).filter((name) => used.has(name)), ...used])];
  const rank = ({ path, method }: Operation): string => `${path} ${method}`;
  const everyOperation = [...api.operations, ...api.webhooks];
  return {
    operations: nameForms(everyOperation, { written: writtenName, rank, fallback: 'operation', reserved }),
    models: nameForms(api.models.all, { written: ({ name }) => name, fallback: 'model', reserved }),
    tags: nameForms([...new Set([...tagOrder, ...api.webhooks.flatMap(tagsOf)])], {
      written: (name) => name,
      fallback: 'tag',
      reserved,
    }),
    tagOrder,
  };
}
