// A copy of one of the folders in projects/, with its locked tools and the packed package installed.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { installIn } from '../install.js';

const HERE = path.dirname(fileURLToPath(import.meta.url));

/** In milliseconds. It only keeps a command that hangs from holding up the others for ever. */
const LONGEST_COMMAND = 600_000;

/** Packs the current build into a folder, and returns the file. */
export function pack(folder) {
  const args = ['pack', '--ignore-scripts', '--loglevel=error', '--pack-destination', folder];
  execFileSync('npm', args, { cwd: path.join(HERE, '../..'), stdio: ['ignore', 'ignore', 2] });
  const tarball = fs.readdirSync(folder).find((name) => name.endsWith('.tgz'));
  return path.join(folder, tarball);
}

function linkOrCopy(from, to) {
  try {
    fs.linkSync(from, to);
  } catch {
    // A hard link cannot lead to another disk.
    fs.copyFileSync(from, to);
  }
}

/** Hard links are much quicker than an install. A symbolic link would not do, since bundlers follow it. */
function cloneTree(from, to) {
  fs.mkdirSync(to);
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const source = path.join(from, entry.name);
    const target = path.join(to, entry.name);
    if (entry.isDirectory()) cloneTree(source, target);
    else if (entry.isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(source), target);
    // npm rewrites this file in place, which would change the original too.
    else if (entry.name !== '.package-lock.json') linkOrCopy(source, target);
  }
}

const killGroup = (child) => process.kill(-child.pid, 'SIGKILL');

export class Project {
  #source;
  #env;
  #children = new Set();

  constructor(name, work, apiUrl) {
    this.#source = path.join(HERE, 'projects', name);
    this.folder = path.join(work, name);
    // `npm run` has put this checkout's tools on the PATH, and its own settings into the environment.
    const folders = process.env.PATH.split(path.delimiter).filter((folder) => !folder.includes('node_modules'));
    const inherited = Object.entries(process.env).filter(([key]) => !/^npm_(package_|config_local_prefix)/.test(key));
    this.#env = {
      ...Object.fromEntries(inherited),
      PATH: [path.join(this.folder, 'node_modules/.bin'), ...folders].join(path.delimiter),
      XDG_CACHE_HOME: path.join(work, 'cache'),
      XDG_STATE_HOME: path.join(work, 'state'),
      NEXT_TELEMETRY_DISABLED: '1',
      NO_COLOR: '1',
      API_URL: apiUrl,
      VITE_API_URL: apiUrl,
    };
  }

  async create(tarball) {
    const modules = installIn(this.#source);
    fs.cpSync(this.#source, this.folder, { recursive: true, filter: (file) => file !== modules });
    fs.copyFileSync(path.join(HERE, 'api.yaml'), path.join(this.folder, 'api.yaml'));
    cloneTree(modules, path.join(this.folder, 'node_modules'));
    await this.run(`npm install --save-dev "${tarball}" --ignore-scripts --prefer-offline --no-audit --no-fund`);
  }

  /** Makes the later commands run with this binary of Node. */
  useNode(binary) {
    this.#env.PATH = path.dirname(binary) + path.delimiter + this.#env.PATH;
  }

  /** Gives the command a process group of its own, so that `stop` also reaches what it starts. */
  #start(command) {
    const options = { cwd: this.folder, env: this.#env, shell: true, detached: true };
    const child = spawn(command, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    const started = { child, output: '', closed: once(child, 'close') };
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text) => (started.output += text));
    this.#children.add(started);
    const timer = setTimeout(() => killGroup(child), LONGEST_COMMAND);
    child.on('close', () => {
      clearTimeout(timer);
      this.#children.delete(started);
    });
    return started;
  }

  /** Returns what a shell command printed, and throws if it fails. */
  async run(command) {
    const started = this.#start(command);
    const [status] = await started.closed;
    if (status !== 0) throw new Error(`"${command}" failed:\n${started.output}`);
    return started.output;
  }

  /** Starts a server, and returns the loopback address that it prints. */
  serve(command) {
    const started = this.#start(command);
    return new Promise((resolve, reject) => {
      started.child.stdout.on('data', () => {
        const url = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(started.output)?.[0];
        if (url) resolve(url);
      });
      started.closed.then(() => reject(new Error(`"${command}" ended:\n${started.output}`)), reject);
    });
  }

  stop() {
    for (const { child } of this.#children) killGroup(child);
    this.#children.clear();
  }
}
