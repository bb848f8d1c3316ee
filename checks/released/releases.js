import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CHECKS } from '../install.js';

/** The commits that users have. Add each new release. `asItReads` rewrites what that release refuses in api.yaml. */
export const RELEASES = [
  { commit: '7b0d200', asItReads: (spec) => spec.replace('{name=shelves/*}', '{name}') },
  { commit: 'edf5cdb' },
];

export const ROOT = path.dirname(CHECKS);
export const WORK = path.join(CHECKS, 'work/released');
export const SPEC = path.join(CHECKS, 'released/api.yaml');

function run(command, args, cwd, env) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: 'utf8' };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed in ${cwd}:\n${error ?? stdout + stderr}`);
  return stdout + stderr;
}

/** Runs the command line of the package in `folder`, and returns what it printed. */
export const cli = (folder, ...args) => run(process.execPath, [path.join(folder, 'dist/cli/bin.cjs'), ...args], WORK);

/** Builds a commit with its own gulpfile and today's node_modules, unless that has been done. Returns its folder. */
export function buildRelease(commit) {
  const folder = path.join(WORK, commit);
  const stamp = path.join(folder, '.built');
  if (fs.existsSync(stamp)) return folder;
  if (spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: ROOT }).status !== 0) {
    console.error(
      `The git history lacks the released commit ${commit}. In a shallow clone, run "git fetch --unshallow".`,
    );
    process.exit(2);
  }
  console.error(`Building the release ${commit}…`);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  // An index of its own leaves the checkout's alone.
  const env = { GIT_INDEX_FILE: path.join(folder, '.index') };
  run('git', ['read-tree', commit], ROOT, env);
  run('git', ['checkout-index', '--all', `--prefix=${folder}/`], ROOT, env);
  fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  run(process.execPath, ['node_modules/gulp/bin/gulp.js', 'build'], folder);
  fs.writeFileSync(stamp, '');
  return folder;
}
