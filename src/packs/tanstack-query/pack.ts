import { stringLiteral } from '../../typescript/syntax.js';
import type { FetchOperation, FetchView } from '../fetch/view.js';
import type { AddedFields } from '../fields.js';

const SUFFIXES = {
  options: 'Options',
  key: 'QueryKey',
  mutation: 'Mutation',
  infiniteOptions: 'InfiniteOptions',
  infiniteKey: 'InfiniteQueryKey',
};

type Factory = keyof typeof SUFFIXES;

type FactoryNames = Partial<Record<Factory, string>>;

interface QueryNames {
  type: string;
  create: string;
  key: string;
  byOperation: Map<FetchOperation, FactoryNames>;
}

interface RootFields {
  queryNames: QueryNames;
  apiKeyName: string;
  tagUnion: string;
}

interface OperationFields {
  factoryNames: FactoryNames | undefined;
  scopeFields: string;
}

type QueryView = FetchView & RootFields & { apiName: unknown; queries: unknown };

/** Returns a function that numbers a wanted name until no model, operation or earlier factory has it. */
function nameClaimer({ models, operations, incoming }: QueryView): (wanted: string) => string {
  const taken = new Set([
    ...models.flatMap(({ typeName, inputTypeName }) => [typeName, inputTypeName]),
    ...operations.map(({ identifier }) => identifier),
    ...incoming.map(({ bodyTypeName }) => bodyTypeName),
  ]);
  return (wanted) => {
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = wanted + number;
    taken.add(name);
    return name;
  };
}

/** The operations that the variable `queries` names. */
function statedQueries({ queries, operations }: QueryView): FetchOperation[] {
  const names = String(queries)
    .split(',')
    .map((name) => name.trim());
  return names.filter(Boolean).map((name) => {
    const found = operations.find(({ originalName, memberName }) => name === originalName || name === memberName);
    if (!found) throw new Error(`The variable "queries" names "${name}", but there is no such operation.`);
    return found;
  });
}

function factoriesOf(operation: FetchOperation, stated: FetchOperation[]): Record<Factory, boolean> {
  const isPaged = operation.paging !== undefined;
  const isQuery = operation.onlyReads || isPaged || stated.includes(operation);
  const mutation = !/^(GET|HEAD|QUERY)$/.test(operation.method);
  return { options: isQuery, key: isQuery, mutation, infiniteOptions: isPaged, infiniteKey: isPaged };
}

function queryNames(view: QueryView): QueryNames {
  const claim = nameClaimer(view);
  const stated = statedQueries(view);
  const byOperation = new Map(view.operations.map((operation): [FetchOperation, FactoryNames] => [operation, {}]));
  // Kind by kind, so that the order of the spec does not decide between `list` and `listInfinite`.
  for (const [factory, suffix] of Object.entries(SUFFIXES) as [Factory, string][]) {
    for (const [operation, names] of byOperation) {
      const hasFactory = factoriesOf(operation, stated)[factory];
      names[factory] = hasFactory ? claim(operation.memberName + suffix) : undefined;
    }
  }
  return { type: claim('ApiQueries'), create: claim('createQueries'), key: claim('apiQueryKey'), byOperation };
}

const listLiteral = (texts: string[]): string => `[${texts.map(stringLiteral).join(', ')}]`;

/** The fields of the runtime's `KeyScope` for an operation, as code. */
function scopeFields({ memberName, tags, parameters, body }: FetchOperation): string {
  const passwords = [...parameters, ...(body?.fields ?? [])].filter(({ format }) => format === 'password');
  const entries = [`operation: ${stringLiteral(memberName)}`, `tags: ${listLiteral(tags.map(({ name }) => name))}`];
  if (passwords.length) entries.push(`passwords: ${listLiteral(passwords.map(({ key }) => key))}`);
  return entries.join(', ');
}

export const fields: {
  root: AddedFields<QueryView, RootFields, QueryView>;
  operation: AddedFields<FetchOperation, OperationFields, QueryView>;
} = {
  root: {
    queryNames,
    apiKeyName: ({ apiName, api }) => String(apiName) || api.title,
    tagUnion: ({ tags }) => tags.map(({ name }) => stringLiteral(name)).join(' | ') || 'never',
  },
  operation: {
    factoryNames: (operation, view) => view.queryNames.byOperation.get(operation),
    scopeFields,
  },
};
