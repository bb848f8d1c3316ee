import { quote } from '../../diagnostics/wording.js';
import type { Path } from '../../json/pointer.js';
import { asObject, asString, isObject, type Json, type JsonObject } from '../../json/value.js';
import { operationsOf } from '../../spec/grammar.js';
import type { Spec } from '../../spec/spec.js';
import type { RuleContext } from './context.js';
import { checkConflicts, combine, readParameters, type ParameterList } from './parameters.js';
import { checkPathParameters } from './paths.js';
import { checkSecurity } from './security.js';
import { checkServers } from './servers.js';

/** A path item that is still to be checked. */
interface PendingItem {
  /** Its key: a path, the name of a webhook, or the expression of a callback. */
  route: string;
  item: Json;
  path: Path;
  isUnderPaths: boolean;
}

function topLevelItems({ document }: Spec): PendingItem[] {
  const items: PendingItem[] = [];
  for (const [route, item] of Object.entries(asObject(document.paths))) {
    if (!route.startsWith('x-')) items.push({ route, item, path: ['paths', route], isUnderPaths: true });
  }
  for (const [route, item] of Object.entries(asObject(document.webhooks))) {
    items.push({ route, item, path: ['webhooks', route], isUnderPaths: false });
  }
  return items;
}

/** Checks every operation that the API has: those of paths and webhooks, and their callbacks. */
export function checkOperations(context: RuleContext): void {
  const { spec } = context;
  const queue = topLevelItems(spec);
  /** For each operationId, the method and the route that had it first. */
  const idOwners = new Map<string, string>();
  /** Callbacks may be shared, or lead back to their own path item. */
  const seenItems = new Set<Json | undefined>();

  function checkId(id: string, method: string, route: string, path: Path): void {
    const owner = idOwners.get(id);
    if (owner === undefined) {
      idOwners.set(id, `${method} ${route}`);
      return;
    }
    context.report({
      code: 'duplicate-operation-id',
      path: [...path, 'operationId'],
      message: `The operationId ${quote(id)} is already used by ${owner}.`,
      hint: 'Give each operation its own.',
    });
  }

  function queueCallbacks(operation: JsonObject, operationPath: Path): void {
    for (const [name, callback] of Object.entries(asObject(operation.callbacks))) {
      for (const [expression, item] of Object.entries(asObject(spec.follow(callback)))) {
        const identity = spec.isReference(item) ? spec.target(item.$ref) : item;
        if (expression.startsWith('x-') || seenItems.has(identity)) continue;
        seenItems.add(identity);
        const path = spec.pathOfField([...operationPath, 'callbacks', name], expression);
        queue.push({ route: expression, item, path, isUnderPaths: false });
      }
    }
  }

  for (const { route, item: written, path: itemPath, isUnderPaths } of queue) {
    const item = spec.follow(written);
    if (!isObject(item)) continue;
    const shared = readParameters(context, item, itemPath);
    const lists: [Path, ParameterList][] = [];
    for (const { method, keys, operation } of operationsOf(item)) {
      if (spec.marks.broken.has(operation)) continue;
      const path = [...spec.pathOfField(itemPath, keys[0]!), ...keys.slice(1)];
      const parameters = combine(shared, readParameters(context, operation, path));
      lists.push([path, parameters]);
      checkConflicts(context, parameters);
      checkSecurity(context, operation, path);
      checkServers(context, operation, path);
      const id = asString(operation.operationId);
      if (id) checkId(id, method, route, path);
      queueCallbacks(operation, path);
      seenItems.add(item);
    }
    if (item.servers) checkServers(context, item, spec.pathOfField(itemPath, 'servers').slice(0, -1));
    if (isUnderPaths) checkPathParameters(context, route, itemPath, lists);
  }
}
