import { createHash } from 'node:crypto';
import path from 'node:path';
import ts from 'typescript';

const OPTIONS = {
  strict: true,
  noUnusedLocals: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  exactOptionalPropertyTypes: true,
  verbatimModuleSyntax: true,
  experimentalDecorators: true,
  skipLibCheck: true,
  noEmit: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  types: [],
};

function importsOf(name, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => path.posix.join(path.posix.dirname(name), fileName).replace(/(\.js)?$/, '.ts'));
}

/** For each TypeScript file, a hash of it and of all that it imports. Equal hashes mean equal errors. */
function fingerprintsOf(files) {
  const names = [...files.keys()].filter((name) => name.endsWith('.ts'));
  const imports = new Map(names.map((name) => [name, importsOf(name, files.get(name))]));
  return names.map((name) => {
    const reached = new Set([name]);
    for (const file of reached) for (const next of imports.get(file) ?? []) reached.add(next);
    const hash = createHash('sha256');
    for (const file of reached) hash.update(`${file}\0${files.get(file)}\0`);
    return [name, hash.digest('hex')];
  });
}

/** Compiles all outputs as one strict program, and returns the errors of each. What they share is checked once. */
export function typeErrors(outputs) {
  const fingerprints = new Map(outputs.map((output) => [output, fingerprintsOf(output.files)]));
  const roots = new Map();
  for (const [{ folder }, files] of fingerprints)
    for (const [name, fingerprint] of files)
      if (!roots.has(fingerprint)) roots.set(fingerprint, path.join(folder, name));

  const host = ts.createCompilerHost(OPTIONS);
  const program = ts.createProgram([...roots.values()], OPTIONS, host);
  const describe = (diagnostic) => ts.formatDiagnostic(diagnostic, host).trim();
  const general = [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()].map(describe);
  if (general.length) throw new Error(general.join('\n'));

  function errorsOf([, fingerprint]) {
    const file = program.getSourceFile(roots.get(fingerprint));
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(describe);
  }
  return new Map([...fingerprints].map(([output, files]) => [output, files.flatMap(errorsOf)]));
}
