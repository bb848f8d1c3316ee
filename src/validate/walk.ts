import type { Json, JsonObject } from '../json/value.js';
import { fieldKindsOf, itemKind, type Kind } from '../spec/grammar.js';

const isStructured = (kind: Kind): boolean =>
  kind !== 'plain' && kind !== 'values' && kind !== 'data' && kind !== 'extension' && kind !== 'text';

/** Calls `visit` for each object whose kind is known. `path` is reused, so copy it to keep it. */
export function walk(document: JsonObject, visit: (value: JsonObject, kind: Kind, path: string[]) => void): void {
  const path: string[] = [];
  function enter(child: JsonObject | Json[], key: string, kind: Kind): void {
    if (!isStructured(kind)) return;
    path.push(key);
    if (Array.isArray(child)) visitItems(child, itemKind(kind));
    else visitFields(child, kind);
    path.pop();
  }
  function visitItems(items: Json[], kind: Kind): void {
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (typeof item === 'object' && item) enter(item, String(index), kind);
    }
  }
  function visitFields(object: JsonObject, kind: Kind): void {
    visit(object, kind, path);
    let kindOf: ((key: string) => Kind) | undefined;
    for (const key in object) {
      const field = object[key];
      if (typeof field !== 'object' || !field) continue;
      kindOf ??= fieldKindsOf(kind);
      enter(field, key, kindOf(key));
    }
  }
  visitFields(document, 'root');
}
