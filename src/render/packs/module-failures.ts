// Finds the line of a pack's own scripts at which something was thrown.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { types } from 'node:util';
import { displayName } from '../../diagnostics/format.js';
import { error, Halt, messageOf } from '../../diagnostics/problem.js';
import { realPath } from '../../load/read/disk.js';
import { offsetOfLine } from '../offset-of-line.js';
import { TemplateFiles } from '../template-files.js';
import type { Import } from './module-imports.js';

interface ScriptLine {
  file: string;
  line: number;
}

// Under Jest, a pack's module has other classes of errors than we have, so `instanceof` would not know them.
const stackOf = (thrown: unknown): string => (types.isNativeError(thrown) && thrown.stack) || '';

/** The innermost frame that lies in one of the scripts. Node names an ES module by its URL, and others by their path. */
function lineInTrace(trace: string, scripts: string[]): ScriptLine | undefined {
  const names = scripts.flatMap((file) =>
    [realPath(file), pathToFileURL(realPath(file)).href].map((name) => ({ file, name })),
  );
  for (const row of trace.split('\n')) {
    for (const { file, name } of names) {
      // The name is followed by `:12:5`, or by `?pack-edition=2:12:5`.
      const afterName = row.split(name)[1] ?? '';
      const line = /^(?:\?[^:]*)?:(\d+)/.exec(afterName)?.[1];
      if (line) return { file, line: Number(line) };
    }
  }
  return undefined;
}

/** The stack of a syntax error in an ES module has no place in it. */
async function lineOfSyntaxError(thrown: unknown, scripts: string[]): Promise<ScriptLine | undefined> {
  if (!types.isNativeError(thrown) || thrown.name !== 'SyntaxError') return undefined;
  const { spawnSync } = await import('node:child_process');
  for (const script of scripts.filter((file) => /\.m?js$/.test(file))) {
    const input = fs.readFileSync(script);
    const { stderr } = spawnSync(process.execPath, ['--input-type=module', '--check'], { input, encoding: 'utf8' });
    const line = stderr?.includes(thrown.message) && /^\[stdin\]:(\d+)/m.exec(stderr)?.[1];
    if (line) return { file: script, line: Number(line) };
  }
  return undefined;
}

/** Node names what it could not import, but not the line that asked for it. */
function lineOfImport(message: string, imports: Import[]): ScriptLine | undefined {
  const [subject = '', importer] = message.split(' imported from ');
  const found = imports.find((candidate) => {
    if (importer !== undefined && !importer.startsWith(candidate.importer)) return false;
    if (candidate.file) return subject.includes(candidate.file);
    const packageName = /^(@[^/]+\/)?[^/]+/.exec(candidate.specifier)?.[0];
    return subject.includes(`'${packageName}'`);
  });
  return found && { file: found.importer, line: found.line };
}

function explain(thrown: unknown): [message: string, hint?: string] {
  const { code } = Object(thrown) as NodeJS.ErrnoException;
  const cause = messageOf(thrown).split('\n')[0]!;
  if (code === 'ERR_UNKNOWN_FILE_EXTENSION' && /"\.[cm]?ts"/.test(cause))
    return [
      `Node ${process.versions.node} does not run TypeScript here.`,
      'Use Node 22.18 or later, or write the module in JavaScript.',
    ];
  return [cause.replace(/\?pack-edition=\d+/g, '')];
}

/** The line of some scripts at which one of them failed to load. */
export async function lineOfFailure(thrown: unknown, scripts: string[]): Promise<ScriptLine | undefined> {
  return lineInTrace(stackOf(thrown), scripts) ?? lineOfSyntaxError(thrown, scripts);
}

export async function loadFailure(
  thrown: unknown,
  module: string,
  scripts: string[],
  imports: Import[],
): Promise<Halt> {
  const found = (await lineOfFailure(thrown, scripts)) ?? lineOfImport(messageOf(thrown), imports);
  const { file, line } = found ?? { file: module, line: 1 };
  const source = new TemplateFiles().read(file, 'the module');
  const offset = offsetOfLine(source.text, line);
  const [cause, hint] = explain(thrown);
  return new Halt(error('invalid-pack', { source, offset }, `The pack's module cannot be loaded: ${cause}`, hint));
}

/** An error whose message already has its line. One field may read another, and only the innermost adds a line. */
class LocatedError extends Error {}

/** Wraps a module's functions, so that what they throw says where. The report itself points at the template's tag. */
export function withErrorLocations<Own extends (...values: never[]) => unknown>(
  functions: Record<string, Own>,
  module: string,
  scripts: string[],
): Record<string, Own> {
  const wrap =
    (name: string, own: Own) =>
    (...values: never[]): unknown => {
      try {
        return own(...values);
      } catch (thrown) {
        if (thrown instanceof Halt || thrown instanceof LocatedError) throw thrown;
        const at = lineInTrace(stackOf(thrown), scripts);
        const place = at ? `at ${displayName(at.file)}:${at.line}` : `in ${name} of ${displayName(module)}`;
        throw new LocatedError(`${messageOf(thrown)} (${place})`, { cause: thrown });
      }
    };
  return Object.fromEntries(Object.entries(functions).map(([name, own]) => [name, wrap(name, own) as Own]));
}
