// A temporary folder in which tools find the project's packages, so that nothing has to be written into the project.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { projectAround } from '../../project/project.js';
import type { OutputFile } from '../../render/output.js';

export interface Workspace {
  root: string;
  /** The folder inside `root` that has the output. */
  out: string;
}

/** The node_modules that Node would search from a folder, the nearest first. */
export function moduleFoldersFrom(folder: string): string[] {
  const own = path.join(folder, 'node_modules');
  const parent = path.dirname(folder);
  const outer = parent === folder ? [] : moduleFoldersFrom(parent);
  return fs.existsSync(own) ? [own, ...outer] : outer;
}

/** Each node_modules of a monorepo gets a link at a level of its own. Returns the innermost level. */
function linkModules(root: string): string {
  let level = root;
  for (const [index, modules] of moduleFoldersFrom(process.cwd()).reverse().entries()) {
    if (index > 0) level = path.join(level, 'project');
    fs.mkdirSync(level, { recursive: true });
    fs.symlinkSync(modules, path.join(level, 'node_modules'), 'junction');
  }
  return level;
}

export function createWorkspace(): Workspace {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'openapi-test-')));
  const level = linkModules(root);
  // This decides whether Node and tsc take the output for ES modules.
  const { type } = projectAround(process.cwd()).packageJson;
  fs.writeFileSync(path.join(level, 'package.json'), `${JSON.stringify({ private: true, type })}\n`);
  return { root, out: path.join(level, 'out') };
}

export function writeOutput({ out }: Workspace, files: OutputFile[]): void {
  for (const file of files) {
    const target = path.join(out, file.path);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, file.contents);
  }
}

/** This removes the links, and not what they lead to. */
export function removeWorkspace({ root }: Workspace): void {
  fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 });
}
