// The places in a statement that refer to a top-level name of the runtime.
import {
  cannotJoin,
  type Binding,
  type Namespace,
  type RuntimeModule,
  type RuntimeModules,
} from './runtime-modules.js';
import type { Statement } from './statements.js';

/** A word, or `namespace.word`. */
export interface NameReference {
  start: number;
  end: number;
  binding: Binding;
  /** The key that it also is, as in `{ name }`. */
  key: string | undefined;
}

/** A namespace that is used as a whole. An object with these members takes its place. */
export interface NamespaceReference {
  start: number;
  end: number;
  members: Map<string, Binding>;
  key: string | undefined;
}

export type Reference = NameReference | NamespaceReference;

export const isOnlyType = (binding: Binding): boolean =>
  binding.kind === 'external' ? binding.isType : binding.statements.every(({ isType }) => isType);

export const bindingsOf = (reference: Reference): Binding[] =>
  'binding' in reference ? [reference.binding] : [...reference.members.values()];

export function expectBinding(found: Binding | Namespace, asker: RuntimeModule['file'], offset: number): Binding {
  if (found.kind === 'namespace') throw cannotJoin(asker, offset, 'this uses a namespace that is exported');
  return found;
}

export function referencesIn(statement: Statement, module: RuntimeModule, runtime: RuntimeModules): Reference[] {
  const { tokens, mentions } = statement;
  const scope = runtime.scopeOf(module);
  return mentions.flatMap(({ index, isShorthand }): Reference[] => {
    const { text, start, end } = tokens[index]!;
    const found = scope.get(text);
    if (!found) return [];
    const key = isShorthand ? text : undefined;
    // In `{ pair: Pair<A, B, C> }`, the type B only looks like a shorthand.
    if (found.kind !== 'namespace') return [{ start, end, binding: found, key: isOnlyType(found) ? undefined : key }];

    const member = tokens[index + 1]?.text === '.' ? tokens[index + 2] : undefined;
    if (member) {
      const exported = runtime.exportOf(found.module, member.text, module.file, start);
      return [{ start, end: member.end, binding: expectBinding(exported, module.file, start), key: undefined }];
    }
    const members = new Map<string, Binding>();
    for (const [name, exported] of runtime.exportsOf(found.module)) {
      const binding = expectBinding(exported, module.file, start);
      if (!isOnlyType(binding)) members.set(name, binding);
    }
    return [{ start, end, members, key }];
  });
}
