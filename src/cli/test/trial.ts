// Renders one spec, and lets the user's command judge the output.
import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { stringify } from '../../json/stringify.js';
import { run } from '../../run.js';
import type { TestCase } from './cases.js';
import { runShell, type Ending } from './shell.js';
import { createWorkspace, moduleFoldersFrom, removeWorkspace, writeOutput, type Workspace } from './workspace.js';

/** What is the same for all specs. */
export interface Trial {
  command: string | undefined;
  timeout: number;
  filename: string | undefined;
  keepsPassed: boolean;
}

export type Failure = 'render' | 'command' | 'timeout';

export interface Result {
  failure?: Failure | undefined;
  diagnostics: Diagnostic[];
  fileCount: number;
  ending?: Ending | undefined;
  /** Set if the output is kept. */
  workspace?: Workspace;
}

/** A spec that is given as an object gets a file, so that the command can read it too. */
function specFileOf({ input }: TestCase, { root }: Workspace): string {
  if (typeof input === 'string' || input instanceof URL) return String(input);
  const file = path.join(root, 'spec.json');
  fs.writeFileSync(file, stringify(input, 2));
  return file;
}

function environmentFor(testCase: TestCase, workspace: Workspace): NodeJS.ProcessEnv {
  const programs = moduleFoldersFrom(process.cwd()).map((modules) => path.join(modules, '.bin'));
  // Windows may spell it Path.
  const pathName = Object.keys(process.env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  return {
    ...process.env,
    [pathName]: [...programs, process.env.PATH].join(path.delimiter),
    TEST_PROJECT: process.cwd(),
    TEST_NAME: testCase.name,
    TEST_SPEC: specFileOf(testCase, workspace),
  };
}

function failureOf(ending: Ending | undefined): Failure | undefined {
  if (!ending || ending.status === 0) return undefined;
  return ending.hasTimedOut ? 'timeout' : 'command';
}

export async function attempt(testCase: TestCase, { command, timeout, filename, keepsPassed }: Trial): Promise<Result> {
  const { files, diagnostics } = await run({ input: testCase.input, settings: testCase.settings, filename });
  if (!files) return { failure: 'render', diagnostics, fileCount: 0 };
  const rendered = { diagnostics, fileCount: files.length };
  // Most compilers fail when they are given nothing.
  if (!files.length) return rendered;

  const workspace = createWorkspace();
  let isKept = false;
  try {
    writeOutput(workspace, files);
    const env = environmentFor(testCase, workspace);
    const ending = command ? await runShell(command, { cwd: workspace.out, env, timeout }) : undefined;
    const failure = failureOf(ending);
    isKept = keepsPassed || failure !== undefined;
    return isKept ? { ...rendered, failure, ending, workspace } : rendered;
  } finally {
    if (!isKept) removeWorkspace(workspace);
  }
}
