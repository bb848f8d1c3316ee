import type { Api, ChosenNames, Model, Operation } from '../model/api.js';
import { DEFAULT_TAG } from '../model/selection.js';
import { once } from '../json/lazy.js';
import type { FormRules, NameForms } from './forms.js';
import type { Language } from './language.js';
import { nameFormsIn } from './in-language.js';
import { camelCase, kebabCase, pascalCase } from './cases.js';
import { fileName, identifier, memberName } from './identifiers.js';
import { disambiguate } from './disambiguation.js';
import { uniqueNames, withoutRivals, type Claim } from './unique.js';

export const hasLetters = (text: string): boolean => /[a-z]/i.test(text) || /[\p{L}\p{N}]/u.test(text);

/** Names some items of one kind, such as models, so that each form of a name is valid and unique among them. */
export function nameForms<Item>(items: readonly Item[], rules: FormRules<Item>): NameForms<Item> {
  const { written, rank, fallback, reserved = [], later = [], language, role = 'variable' } = rules;
  if (language) return nameFormsIn(language, items, { ...rules, role });
  const form = (
    source: (item: Item) => string,
    convert: (text: string) => string,
    taken: readonly string[],
    separator?: string,
  ): ((item: Item) => string) => {
    const nameOf = (text: string): string => convert(hasLetters(text) ? text : fallback);
    const used = new Set(taken);
    const nameAll = (all: readonly Item[]): Map<Item, string> => {
      const claims = all.map((item): Claim => {
        const text = source(item);
        return { written: text, wanted: nameOf(text), rank: rank?.(item) };
      });
      if (rules.spellsDifferences) disambiguate(claims, nameOf);
      return uniqueNames(all, (_, index) => claims[index]!, used, separator);
    };
    const names = once(() => nameAll(items));
    const laterNames = once(() => nameAll(later));
    return (item) => names().get(item) ?? laterNames().get(item)!;
  };
  const member = form(written, (text) => memberName(camelCase(text)), []);
  const typeName = form(written, (text) => identifier(pascalCase(text)), reserved);
  return {
    name: written,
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

/** A callback's key, or the first in the alphabet if it has several. */
export function callbackName({ callbackOf }: Operation): string {
  return callbackOf.map(({ name }) => name).sort()[0]!;
}

function nameOperations(
  { operations, webhooks, callbacks }: Api,
  chosen: ChosenNames['operations'],
  reserved: readonly string[],
  language?: Language,
): NameForms<Operation> {
  const ownName = (item: Operation): string => {
    const chosenName = chosen.get(item);
    if (chosenName !== undefined) return chosenName;
    return item.callbackOf.length ? (item.id ?? callbackName(item)) : writtenName(item);
  };
  // A callback without a name is named after its owner and its key, or after the key alone if it has several owners.
  const nameFromOwner = (callback: Operation): string => {
    if (callback.callbackOf.length > 1) return callbackName(callback);
    const { owner, name } = callback.callbackOf[0]!;
    return `${ownName(owner)} ${name}`;
  };
  const isUnnamedCallback = (item: Operation): boolean => item.callbackOf.length > 0 && !item.id && !chosen.has(item);
  const shortNames = once(() => withoutRivals(callbacks.filter(isUnnamedCallback), nameFromOwner));
  const written = (item: Operation): string => {
    if (!isUnnamedCallback(item)) return ownName(item);
    return shortNames().get(item) ?? `${nameFromOwner(item)} ${item.method}`;
  };
  const route = ({ path, method }: Operation): string => `${path} ${method}`;
  return nameForms([...operations, ...webhooks], {
    written,
    rank: (item) => [route(item), ...item.callbackOf.map(({ owner }) => route(owner)).sort()].join(' '),
    fallback: 'operation',
    reserved,
    later: callbacks,
    language,
    role: 'operation',
  });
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
  /** The operationId, or the `memberName` that an operation without one has if nothing is renamed. */
  originalName(operation: Operation): string;
}

export function nameApi(api: Api, reserved: readonly string[], language?: Language): Names {
  const used = new Set(api.operations.flatMap(tagsOf));
  const listed = api.tags.map(({ name }) => name).filter((name) => used.has(name));
  const tagOrder = [...new Set([...listed, ...used])];
  const { chosenNames } = api;
  const operations = nameOperations(api, chosenNames.operations, reserved, language);
  const originals = chosenNames.operations.size || language ? nameOperations(api, new Map(), reserved) : operations;
  const tags = new Set([...tagOrder, ...api.webhooks.flatMap(tagsOf)]);
  return {
    operations,
    models: nameForms(api.models.all, {
      written: (model) => chosenNames.models.get(model) ?? model.name,
      fallback: 'model',
      language,
      reserved,
    }),
    tags: nameForms([...tags], {
      written: (name) => chosenNames.tags.get(name) ?? name,
      fallback: 'tag',
      language,
      reserved,
      later: [...new Set(api.callbacks.flatMap(tagsOf))].filter((name) => !tags.has(name)),
    }),
    tagOrder,
    originalName: (operation) => operation.id ?? originals.memberName(operation),
  };
}
