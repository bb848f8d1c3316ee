// The files of a pack's runtime, and what each name in them refers to.
import path from 'node:path';
import { error, Halt } from '../../diagnostics/problem.js';
import { requestAt, specifierText, type ListedName, type ModuleRequest } from '../modules/module-requests.js';
import { relativePath, resolveSpecifier } from '../modules/specifiers.js';
import type { OutputFile } from '../output.js';
import { statementsOf, type Statement } from './statements.js';

/** A name that a file of the runtime declares. Overloads and merged interfaces have several statements. */
export interface Declared {
  kind: 'declared';
  name: string;
  module: RuntimeModule;
  statements: Statement[];
}

/** What the runtime imports from a package, or from a file outside of it. */
export interface External {
  kind: 'external';
  /** What the first file to import it calls it. */
  name: string;
  module: RuntimeModule;
  /** As the joined file has to write it. */
  specifier: string;
  /** A name, `default` or `*`. */
  imported: string;
  isType: boolean;
  /** The comment above its import, which may be meant for the compiler. */
  comment: string;
}

export type Binding = Declared | External;

/** `import * as name` of another file of the runtime. */
export interface Namespace {
  kind: 'namespace';
  module: RuntimeModule;
}

type CommentedRequest = ModuleRequest & { comment: string };

export interface RuntimeModule {
  file: OutputFile;
  /** The comment that opens the file. */
  header: string;
  /** Without its imports and its lists of exports. */
  statements: Statement[];
  requests: CommentedRequest[];
  declared: Map<string, Declared>;
}

/** The lines of `//` at the top of a file, if a blank line or an import follows them. */
const HEADER = /^(\/\/(?! ?@ts-).*\n)+(?=\n|import |\/\* eslint)/;

export function cannotJoin(file: OutputFile, offset: number, cause: string): Halt {
  const at = { source: { name: file.path, text: file.contents, format: 'text' as const }, offset };
  const hint = 'Change that file of the pack, or set "codegen.runtime" to "files".';
  return new Halt(error('invalid-pack', at, `The runtime cannot be written as one file, because ${cause}.`, hint));
}

function readModule(file: OutputFile): RuntimeModule {
  const header = HEADER.exec(file.contents)?.[0] ?? '';
  const module: RuntimeModule = { file, header, statements: [], requests: [], declared: new Map() };
  for (const statement of statementsOf(file.contents, header.length)) {
    const { tokens, declares, exportWord } = statement;
    const request = requestAt(tokens, 0);
    if (request && request.kind !== 'call') {
      if (request.end < tokens.at(-1)!.end) throw cannotJoin(file, request.end, 'this import has attributes');
      module.requests.push({ ...request, comment: file.contents.slice(statement.start, request.start).trim() });
      continue;
    }
    if (exportWord && !declares.length) throw cannotJoin(file, exportWord.start, 'this export has no name');
    const call = tokens.map((_token, index) => requestAt(tokens, index)).find(isCallForRelativePath);
    if (call) throw cannotJoin(file, call.start, 'this import() has a relative path');

    module.statements.push(statement);
    for (const name of declares) {
      const statements = [...(module.declared.get(name)?.statements ?? []), statement];
      module.declared.set(name, { kind: 'declared', name, module, statements });
    }
  }
  return module;
}

function isCallForRelativePath(request: ModuleRequest | undefined): boolean {
  return request?.kind === 'call' && specifierText(request.specifier!).startsWith('.');
}

export class RuntimeModules {
  /** The file that takes their place. */
  readonly joinedPath: string;
  readonly #files: Map<string, OutputFile>;
  readonly #modules = new Map<string, RuntimeModule>();
  readonly #scopes = new Map<RuntimeModule, Map<string, Binding | Namespace>>();
  readonly #exports = new Map<RuntimeModule, Map<string, Binding | Namespace>>();
  readonly #externals = new Map<string, External>();

  constructor(files: OutputFile[], joinedPath: string) {
    this.#files = new Map(files.map((file) => [file.path, file]));
    this.joinedPath = joinedPath;
  }

  /** The file of the runtime that a request in `importer` asks for, if it asks for one. */
  requestedBy({ specifier }: ModuleRequest, importer: string): RuntimeModule | undefined {
    const file = specifier && resolveSpecifier(specifierText(specifier), importer, this.#files);
    if (!file) return undefined;
    if (!this.#modules.has(file)) this.#modules.set(file, readModule(this.#files.get(file)!));
    return this.#modules.get(file);
  }

  /** The names at a module's top level. */
  scopeOf(module: RuntimeModule): Map<string, Binding | Namespace> {
    const known = this.#scopes.get(module);
    if (known) return known;
    const scope = new Map<string, Binding | Namespace>(module.declared);
    this.#scopes.set(module, scope);
    for (const request of module.requests.filter(({ kind }) => kind === 'import')) {
      for (const listed of request.names) scope.set(listed.alias, this.#imported(module, request, listed));
    }
    return scope;
  }

  exportsOf(module: RuntimeModule): Map<string, Binding | Namespace> {
    const known = this.#exports.get(module);
    if (known) return known;
    const exported = new Map<string, Binding | Namespace>();
    // Set before it is filled, since files may export from each other.
    this.#exports.set(module, exported);
    for (const [name, declared] of module.declared) {
      if (declared.statements.some(({ exportWord }) => exportWord)) exported.set(name, declared);
    }
    for (const request of module.requests.filter(({ kind }) => kind === 'export')) {
      for (const listed of request.names) {
        if (listed.alias !== '*') {
          exported.set(listed.alias, this.#reexported(module, request, listed));
          continue;
        }
        for (const [name, binding] of this.#starExports(module, request)) {
          if (!exported.has(name)) exported.set(name, binding);
        }
      }
    }
    return exported;
  }

  /** What a module exports under a name. `asker` and `offset` say where that is asked for. */
  exportOf(module: RuntimeModule, name: string, asker: OutputFile, offset: number): Binding | Namespace {
    const found = this.exportsOf(module).get(name);
    if (!found) throw cannotJoin(asker, offset, `${module.file.path} does not export ${name}`);
    return found;
  }

  #starExports(module: RuntimeModule, request: ModuleRequest): Map<string, Binding | Namespace> {
    const origin = this.requestedBy(request, module.file.path);
    if (!origin) throw cannotJoin(module.file, request.start, 'the names that this exports are not known');
    return this.exportsOf(origin);
  }

  #reexported(module: RuntimeModule, request: CommentedRequest, listed: ListedName): Binding | Namespace {
    if (request.specifier) return this.#imported(module, request, listed);
    const own = module.declared.get(listed.name);
    if (own) return own;
    for (const other of module.requests.filter(({ kind }) => kind === 'import')) {
      const imported = other.names.find(({ alias }) => alias === listed.name);
      if (imported) return this.#imported(module, other, imported);
    }
    throw cannotJoin(module.file, request.start, `${listed.name} is not declared`);
  }

  #imported(
    module: RuntimeModule,
    request: CommentedRequest,
    { name, alias, isType }: ListedName,
  ): Binding | Namespace {
    const origin = this.requestedBy(request, module.file.path);
    if (origin && name === '*') return { kind: 'namespace', module: origin };
    if (origin) return this.exportOf(origin, name, module.file, request.start);

    const specifier = this.externalSpecifier(request, module);
    const key = `${name} ${specifier}`;
    const { comment } = request;
    const created: External = { kind: 'external', name: alias, module, specifier, imported: name, isType, comment };
    const external = this.#externals.get(key) ?? created;
    // It is imported as a type only if no file imports it as a value.
    external.isType &&= isType;
    this.#externals.set(key, external);
    return external;
  }

  /** The specifier of something outside the runtime, as the joined file has to write it. */
  externalSpecifier(request: ModuleRequest, module: RuntimeModule): string {
    const written = specifierText(request.specifier!);
    if (!written.startsWith('.')) return written;
    return relativePath(this.joinedPath, path.posix.join(path.posix.dirname(module.file.path), written));
  }
}
