// In one file, all top-level names share one scope. A name that would mean two things there gets its file's name added.
import path from 'node:path';
import type { Token } from '../modules/tokens.js';
import type { NeededCode } from './needed-code.js';
import type { Reference } from './references.js';
import type { Binding, RuntimeModule, RuntimeModules } from './runtime-modules.js';
import type { Statement } from './statements.js';

/** As `A` and `B` are in `type Pair<A, B>`. */
function isTypeParameter(tokens: Token[], index: number): boolean {
  const previous = tokens[index - 1]?.text;
  if (previous === ',') return isTypeParameter(tokens, index - 2);
  return previous === '<' && ['type', 'interface', 'class', 'function'].includes(tokens[index - 3]?.text ?? '');
}

/** Whether a word plainly declares a local variable, a parameter or a type parameter. */
function declaresLocal(tokens: Token[], index: number): boolean {
  const previous = tokens[index - 1]?.text ?? '';
  const next = tokens[index + 1]?.text;
  if (['const', 'let', 'function', 'infer'].includes(previous)) return true;
  if (['(', ',', '...'].includes(previous) && next === ':') return true;
  if (isTypeParameter(tokens, index)) return true;
  if (previous === '(' && next === ')') return tokens[index + 2]?.text === '=>';
  return ['<', ','].includes(previous) && (next === 'extends' || next === '=');
}

/** The words that a top-level name must not be, since the statement may mean something else by them, such as a global. */
function wordsInUse({ tokens, mentions }: Statement, references: Reference[], scope: Map<string, unknown>): string[] {
  const wordAt = ({ index }: { index: number }): string => tokens[index]!.text;
  const words = mentions.map(wordAt).filter((word) => !scope.has(word));
  // A local name hides a top-level one. That does harm only if the statement knew the top-level one under an alias, or
  // through a namespace, and is now to call it by its own name.
  const usesOtherName = (one: Reference): boolean => !('binding' in one) || scope.get(one.binding.name) !== one.binding;
  if (references.some(usesOtherName)) return words;
  const locals = new Set(mentions.filter(({ index }) => declaresLocal(tokens, index)).map(wordAt));
  return words.filter((word) => !locals.has(word));
}

function wordsInUseIn(module: RuntimeModule, needed: NeededCode, runtime: RuntimeModules): string[] {
  return module.statements.flatMap((statement) => {
    const references = needed.statements.get(statement);
    return references ? wordsInUse(statement, references, runtime.scopeOf(module)) : [];
  });
}

function withFileName({ name, module }: Binding): string {
  return `${name}_${path.posix.parse(module.file.path).name.replace(/\W/g, '_')}`;
}

/** Users see the names that the generated files import, so those come first. The order does not depend on the spec's. */
function inOrderOfChoice({ bindings, entries, modules }: NeededCode): Binding[] {
  const rank = (binding: Binding): number =>
    modules.indexOf(binding.module) - (entries.has(binding) ? modules.length : 0);
  return [...bindings].sort((a, b) => rank(a) - rank(b));
}

export function chooseNames(needed: NeededCode, runtime: RuntimeModules): Map<Binding, string> {
  const taken = new Set(needed.modules.flatMap((module) => wordsInUseIn(module, needed, runtime)));
  const names = new Map<Binding, string>();
  for (const binding of inOrderOfChoice(needed)) {
    let name = taken.has(binding.name) ? withFileName(binding) : binding.name;
    while (taken.has(name)) name += '_';
    taken.add(name);
    names.set(binding, name);
  }
  return names;
}
