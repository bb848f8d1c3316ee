// Which of the libraries that have a pack a project uses, and whether its version is one that the pack supports.
import { dependsOn, type Project } from '../../project/project.js';
import { findUpwards, readSettings } from '../../project/settings-files.js';

type Version = [major: number, minor: number];

export interface Library {
  /** The packages that it goes by. */
  names: string[];
  oldest: Version;
}

const QUERY_ADAPTERS = ['react-query', 'vue-query', 'svelte-query', 'solid-query', 'preact-query'];

export const TANSTACK_QUERY: Library = {
  names: [...QUERY_ADAPTERS, 'angular-query-experimental', 'query-core'].map((name) => `@tanstack/${name}`),
  oldest: [5, 62],
};
export const ZOD: Library = { names: ['zod'], oldest: [4, 5] };
export const ANGULAR: Library = { names: ['@angular/core'], oldest: [20, 0] };

export function installedVersion(project: Project, name: string): string | undefined {
  const file = findUpwards(project.folder, [`node_modules/${name}/package.json`]);
  const version = file && readSettings(file)?.version;
  return typeof version === 'string' ? version : undefined;
}

/** The version that is installed, or else the newest that the range allows. A range such as `latest` gives nothing. */
function versionOf(project: Project, name: string): Version | undefined {
  const range = installedVersion(project, name) ?? project.dependencies[name];
  const match = typeof range === 'string' && /^([\^~]?)(\d+)(?:\.(\d+))?[\w.+*-]*$/.exec(range);
  if (!match) return undefined;
  const [, operator, major, minor] = match;
  const allowsAnyMinor = operator === '^' || minor === undefined;
  return [Number(major), allowsAnyMinor ? Infinity : Number(minor)];
}

function isOlder([major, minor]: Version, [otherMajor, otherMinor]: Version): boolean {
  return major === otherMajor ? minor < otherMinor : major < otherMajor;
}

/** The package by which the project uses a library. One that is too old is not returned, and gets a line in `notes`. */
export function findLibrary(project: Project, { names, oldest }: Library, notes: string[]): string | undefined {
  const name = names.find((candidate) => dependsOn(project, candidate));
  const version = name && versionOf(project, name);
  if (!version || !isOlder(version, oldest)) return name;
  notes.push(`The pack for ${name} is left out, since it needs version ${oldest.join('.')} or later.`);
  return undefined;
}
