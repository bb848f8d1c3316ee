// The text of the joined file.
import path from 'node:path';
import { groupBy } from '../../naming/unique.js';
import { applyEdits, type Edit } from '../modules/edits.js';
import type { NeededCode } from './needed-code.js';
import { printRequest } from './print-request.js';
import { isOnlyType, type Reference } from './references.js';
import type { Binding, External, RuntimeModule, RuntimeModules } from './runtime-modules.js';

type NameOf = (binding: Binding) => string;

const HEADER = '// What the generated files beside this one need at run time. Edits will be overwritten.';

const withKey = (key: string | undefined, value: string): string =>
  key === undefined || key === value ? value : `${key}: ${value}`;

function editFor(reference: Reference, nameOf: NameOf): Edit {
  const { start, end, key } = reference;
  if ('binding' in reference) return { start, end, text: withKey(key, nameOf(reference.binding)) };
  const members = [...reference.members].map(([name, binding]) => withKey(name, nameOf(binding)));
  return { start, end, text: withKey(key, `/* @__PURE__ */ Object.freeze({ ${members.join(', ')} })`) };
}

function printModule(module: RuntimeModule, needed: NeededCode, runtime: RuntimeModules, nameOf: NameOf): string {
  const texts = module.statements.map((statement) => {
    const edits = needed.statements.get(statement)?.map((reference) => editFor(reference, nameOf));
    return edits ? applyEdits(module.file.contents, edits, statement.start, statement.end) : '';
  });
  const code = texts.join('').trim();
  const name = path.posix.relative(runtime.joinedPath.replace(/\.ts$/, ''), module.file.path);
  return code && `// --- ${name} ---\n${module.header}\n${code}`;
}

/** One import statement, for externals that have the same specifier and comment. */
function printImport(group: External[], nameOf: NameOf): string {
  const sorted = group.toSorted((a, b) => (a.imported < b.imported ? -1 : 1));
  const first = sorted[0]!;
  const comment = first.comment && `${first.comment}\n`;
  if (first.imported === '*') {
    const keyword = first.isType ? 'import type' : 'import';
    return `${comment}${keyword} * as ${nameOf(first)} from '${first.specifier}';`;
  }
  const names = sorted.map((one) => ({ name: one.imported, alias: nameOf(one), isType: one.isType }));
  return comment + printRequest('import', names, first.specifier);
}

/** One import for each package, and one more for each comment, which may tell the compiler to ignore the next line. */
function printImports(externals: External[], nameOf: NameOf): string[] {
  const groups = groupBy(
    externals,
    ({ specifier, imported, comment }) => `${specifier}\n${imported === '*'}\n${comment}`,
  );
  return [...groups.keys()].sort().map((key) => printImport(groups.get(key)!, nameOf));
}

/** The imports that are there only for their side effects, such as `import 'polyfill'`. */
function printBareImports(needed: NeededCode, runtime: RuntimeModules): Set<string> {
  const lines = new Set<string>();
  for (const module of needed.evaluated) {
    for (const request of module.requests) {
      const isBare = request.specifier && !request.names.length;
      if (!isBare || runtime.requestedBy(request, module.file.path)) continue;
      lines.add(`import '${runtime.externalSpecifier(request, module)}';`);
    }
  }
  return lines;
}

/** A declaration keeps its own `export`. This is for the names that were exported by a list. */
function printExportList(needed: NeededCode, nameOf: NameOf): string {
  const unexported = [...needed.entries].filter(
    (binding) => binding.kind === 'external' || !binding.statements.some(({ exportWord }) => exportWord),
  );
  const names = unexported.map((one) => ({ name: nameOf(one), alias: nameOf(one), isType: isOnlyType(one) }));
  return names.length ? printRequest('export', names) : '';
}

export function printRuntime(needed: NeededCode, runtime: RuntimeModules, nameOf: NameOf): string {
  const externals = [...needed.bindings].filter((binding) => binding.kind === 'external');
  const top = [HEADER, ...printBareImports(needed, runtime), ...printImports(externals, nameOf)].join('\n');
  const sections = needed.modules.map((module) => printModule(module, needed, runtime, nameOf));
  const text = [top, ...sections, printExportList(needed, nameOf)].filter(Boolean).join('\n\n');
  // A file without any export is no module.
  return needed.entries.size ? `${text}\n` : `${text}\n\nexport {};\n`;
}
