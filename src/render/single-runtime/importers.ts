// The generated files that use the runtime: what they take from it, and how they import that from the joined file.
import { applyEdits, type Edit } from '../modules/edits.js';
import { relativeRequests, specifierText, type ListedName, type ModuleRequest } from '../modules/module-requests.js';
import { specifierOf, type ImportEnding } from '../modules/specifiers.js';
import { tokensOf, type Token } from '../modules/tokens.js';
import type { OutputFile } from '../output.js';
import { mentionsIn } from './mentions.js';
import { printRequest } from './print-request.js';
import { expectBinding, isOnlyType } from './references.js';
import { cannotJoin, type Binding, type RuntimeModule, type RuntimeModules } from './runtime-modules.js';

interface Use {
  request: ModuleRequest & { specifier: Token };
  module: RuntimeModule;
  /** What it imports or exports by name. */
  named: (ListedName & { binding: Binding })[];
  /** For a namespace: each word after its dot. */
  members: { token: Token; binding: Binding }[];
}

export interface Importer {
  file: OutputFile;
  uses: Use[];
}

/** The words that follow `namespace.` in a file. */
function memberTokens(file: OutputFile, namespace: string, request: ModuleRequest): Token[] {
  const tokens = tokensOf(file.contents).filter(({ start }) => start < request.start || start >= request.end);
  const mentions = mentionsIn(tokens, file.contents).filter(({ index }) => tokens[index]!.text === namespace);
  return mentions.map(({ index }) => {
    const member = tokens[index + 1]?.text === '.' ? tokens[index + 2] : undefined;
    if (!member) throw cannotJoin(file, tokens[index]!.start, `all of ${namespace} is used here, and not one name`);
    return member;
  });
}

function useOf(request: Use['request'], module: RuntimeModule, file: OutputFile, runtime: RuntimeModules): Use {
  const { kind, names, start } = request;
  const bindingNamed = (name: string, offset: number): Binding =>
    expectBinding(runtime.exportOf(module, name, file, offset), file, offset);
  const use: Use = { request, module, named: [], members: [] };
  if (kind === 'call') throw cannotJoin(file, start, 'this asks for one of its files with import()');

  for (const listed of names) {
    if (listed.name !== '*') {
      use.named.push({ ...listed, binding: bindingNamed(listed.name, start) });
    } else if (listed.alias === '*') {
      for (const name of runtime.exportsOf(module).keys()) {
        const binding = bindingNamed(name, start);
        use.named.push({ name, alias: name, isType: listed.isType || isOnlyType(binding), binding });
      }
    } else if (kind === 'import') {
      const tokens = memberTokens(file, listed.alias, request);
      use.members = tokens.map((token) => ({ token, binding: bindingNamed(token.text, token.start) }));
    } else {
      throw cannotJoin(file, start, 'this exports one of its files as a namespace');
    }
  }
  return use;
}

export function readImporter(file: OutputFile, runtime: RuntimeModules): Importer {
  const uses = relativeRequests(file.contents).flatMap((request) => {
    const module = runtime.requestedBy(request, file.path);
    return module ? useOf(request, module, file, runtime) : [];
  });
  return { file, uses };
}

export function bindingsUsedBy({ uses }: Importer): Binding[] {
  return uses.flatMap(({ named, members }) => [...named, ...members].map(({ binding }) => binding));
}

/** A pack keeps the ending that its templates write. */
function endingOf(specifier: Token): ImportEnding {
  const written = specifierText(specifier);
  if (written.endsWith('.js')) return 'js';
  return written.endsWith('.ts') ? 'ts' : 'none';
}

/** The requests by name become one `import` and one `export`, each in the place of the first of its kind. */
function mergedRequests(uses: Use[], specifier: string, code: string, nameOf: (binding: Binding) => string): Edit[] {
  return ['import', 'export'].flatMap((kind) => {
    const [first, ...others] = uses.filter(({ request, named }) => request.kind === kind && named.length);
    if (!first) return [];
    const named = [first, ...others].flatMap((use) => use.named);
    const names = named.map(({ alias, isType, binding }) => ({ name: nameOf(binding), alias, isType }));
    const removals = others.map(({ request: { start, end } }) => {
      return { start, end: code[end] === '\n' ? end + 1 : end, text: '' };
    });
    return [{ ...first.request, text: printRequest(kind, names, specifier) }, ...removals];
  });
}

export function rewriteImporter(
  { file, uses }: Importer,
  joinedPath: string,
  nameOf: (binding: Binding) => string,
): OutputFile {
  if (!uses[0]) return file;
  const specifier = specifierOf(joinedPath, file.path, endingOf(uses[0].request.specifier));
  const edits = mergedRequests(uses, specifier, file.contents, nameOf);
  for (const { request, members } of uses.filter(({ named }) => !named.length)) {
    edits.push({ start: request.specifier.start + 1, end: request.specifier.end - 1, text: specifier });
    for (const { token, binding } of members) edits.push({ ...token, text: nameOf(binding) });
  }
  return { ...file, contents: applyEdits(file.contents, edits) };
}
