// Which statements of the runtime the generated files need, and in which order they have to run.
import { bindingsUsedBy, type Importer } from './importers.js';
import { bindingsOf, referencesIn, type Reference } from './references.js';
import type { Binding, RuntimeModule, RuntimeModules } from './runtime-modules.js';
import type { Statement } from './statements.js';
import type { ModuleRequest } from '../modules/module-requests.js';

export interface NeededCode {
  /** Each after those whose values it imports. */
  modules: RuntimeModule[];
  /** Those among them that would run as files of their own, and not only give types. */
  evaluated: Set<RuntimeModule>;
  statements: Map<Statement, Reference[]>;
  /** What the generated files import. */
  entries: Set<Binding>;
  /** Those, and all that they refer to. */
  bindings: Set<Binding>;
}

const isForTypes = ({ names }: ModuleRequest): boolean => names.length > 0 && names.every(({ isType }) => isType);

const byPath = (a: RuntimeModule, b: RuntimeModule): number => (a.file.path < b.file.path ? -1 : 1);

/** The modules and all whose values they import, as an engine would run them. They are sorted first, for a stable order. */
function inEvaluationOrder(modules: RuntimeModule[], runtime: RuntimeModules): RuntimeModule[] {
  const ordered: RuntimeModule[] = [];
  const seen = new Set<RuntimeModule>();

  function visit(module: RuntimeModule | undefined): void {
    if (!module || seen.has(module)) return;
    seen.add(module);
    for (const request of module.requests) {
      if (!isForTypes(request)) visit(runtime.requestedBy(request, module.file.path));
    }
    ordered.push(module);
  }

  modules.toSorted(byPath).forEach(visit);
  return ordered;
}

export function findNeededCode(importers: Importer[], runtime: RuntimeModules): NeededCode {
  const entries = new Set(importers.flatMap(bindingsUsedBy));
  const bindings = new Set(entries);
  const statements = new Map<Statement, Reference[]>();

  function keep(statement: Statement, module: RuntimeModule): void {
    if (statements.has(statement)) return;
    const references = referencesIn(statement, module, runtime);
    statements.set(statement, references);
    for (const binding of references.flatMap(bindingsOf)) bindings.add(binding);
  }

  const valueUses = importers.flatMap(({ uses }) => uses).filter(({ request }) => !isForTypes(request));
  const imported = valueUses.map(({ module }) => module);
  const evaluated = new Set(inEvaluationOrder(imported, runtime));
  for (const module of evaluated) {
    for (const statement of module.statements) if (!statement.declares.length) keep(statement, module);
  }
  // The loop also reaches the bindings that are added while it runs.
  for (const binding of bindings) {
    if (binding.kind === 'declared') for (const statement of binding.statements) keep(statement, binding.module);
  }

  const owners = [...bindings].map(({ module }) => module);
  const modules = inEvaluationOrder([...new Set([...evaluated, ...owners])], runtime);
  return { modules, evaluated, statements, entries, bindings };
}
