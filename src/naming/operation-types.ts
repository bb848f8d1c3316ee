import { once } from '../json/lazy.js';
import type { Api, Operation } from '../model/api.js';
import { pascalCase } from './cases.js';
import { identifier } from './identifiers.js';
import { callbackName, type Names } from './names.js';
import { withoutRivals } from './unique.js';

/** Gives each operation a type name that nothing else has. */
type ClaimTypes = (items: readonly Operation[], wanted: (item: Operation) => string) => Map<Operation, string>;

/** The names of the types that belong to one operation, webhook or callback. */
export function nameOperationTypes(
  api: Api,
  names: Names,
  claim: ClaimTypes,
): Record<'parameters' | 'responses' | 'body', (item: Operation) => string> {
  const claimInTurn = (wanted: (item: Operation) => string): ((item: Operation) => string) => {
    const groups = [[...api.operations, ...api.webhooks], api.callbacks];
    const claimed = once(() => new Map(groups.flatMap((group) => [...claim(group, wanted)])));
    return (item) => claimed().get(item)!;
  };

  // Without an id, the name of the event says more than one that is made from a method or an owner.
  const eventNames = once(() => {
    const unnamed = [...api.webhooks, ...api.callbacks].filter(
      (item) => item.id === undefined && !api.chosenNames.operations.has(item),
    );
    return withoutRivals(unnamed, (item) => {
      const words = item.callbackOf.length ? `${callbackName(item)} callback` : `${item.path} webhook`;
      return identifier(pascalCase(words));
    });
  });

  return {
    parameters: claimInTurn((item) => `${names.operations.typeName(item)}Parameters`),
    responses: claimInTurn((item) => `${names.operations.typeName(item)}Responses`),
    body: claimInTurn((item) => `${eventNames().get(item) ?? names.operations.typeName(item)}Body`),
  };
}
