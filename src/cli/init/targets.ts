// The best `codegen` for a project. These options may differ from the defaults, which never change.
import type { CodegenOptions } from '../../options/types.js';
import { bestImportEnding } from '../../project/import-ending.js';
import { dependsOn, type Project } from '../../project/project.js';
import { ANGULAR, findLibrary, installedVersion, TANSTACK_QUERY, ZOD } from './libraries.js';

export interface Choice {
  /** The options that all targets have. */
  shared: CodegenOptions;
  targets: CodegenOptions[];
  /** What the user should know about the choice. */
  notes: string[];
}

const TEST_TOOLS = ['vitest', 'jest', 'msw'];

/** Each of these packs includes the client, so a project needs only one of them. */
function clientFor(project: Project, notes: string[]): CodegenOptions {
  const queryPackage = findLibrary(project, TANSTACK_QUERY, notes);
  if (queryPackage) return { type: 'tanstack-query', mustache: { queryPackage } };
  if (!findLibrary(project, ANGULAR, notes)) return { type: 'fetch' };
  if (!dependsOn(project, '@angular/forms')) return { type: 'angular-http' };
  const hasStore = dependsOn(project, '@ngrx/store') && dependsOn(project, '@ngrx/effects');
  return { type: hasStore ? 'ngrx' : 'angular-forms' };
}

export function chooseTargets(project: Project): Choice {
  const notes: string[] = [];
  const targets = [clientFor(project, notes)];
  if (findLibrary(project, ZOD, notes)) targets.push({ type: 'zod', filename: 'zod', mustache: { closedTypes: true } });
  if (TEST_TOOLS.some((name) => dependsOn(project, name))) targets.push({ type: 'mock', filename: 'mock' });

  const shared: CodegenOptions = { imports: bestImportEnding(project), runtime: 'single', names: { tidy: true } };
  if (dependsOn(project, 'prettier') && installedVersion(project, 'prettier')) shared.format = 'prettier';
  return { shared, targets, notes };
}
