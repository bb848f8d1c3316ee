import type { Problem } from '../../diagnostics/problem.js';
import type { CompiledApi } from '../../types/compiled.js';
import type { ClassTemplateSettings, PackParts } from '../class-template.js';
import type { OutputFile } from '../output.js';
import type { Template } from '../template.js';
import type { OddName, Shape } from '../variable-check.js';
import type { Each } from './each.js';
import type { FileEntry } from './manifest.js';
import type { Pack } from './pack.js';
import type { WrittenSnippet } from './snippets.js';

export interface PackSettings {
  folder: string;
  variables: Record<string, unknown>;
  /** The user's own snippets. */
  types: Record<string, WrittenSnippet>;
  /** For files with `view: class`. */
  template: ClassTemplateSettings;
}

/** Checks and renders the files with `view: class`. Its code is loaded only for a pack that has some. */
export interface Classes {
  viewShape: (variables: [string, Shape][]) => Shape;
  render: (compiled: CompiledApi, path: string, problems: Problem[], parts: PackParts) => OutputFile;
}

/** An entry of the pack's `files`, with its templates parsed. */
export interface Job extends Pick<FileEntry, 'input' | 'isClass' | 'overwrite' | 'escape'> {
  each: Each | undefined;
  output: Template;
  /** Renders as nothing if the file is wanted. */
  condition: Template | undefined;
  /** A string is copied as it is. */
  contents: Template | string;
}

/** A pack that has been read and checked. */
export interface PreparedPack {
  settings: PackSettings;
  pack: Pack;
  jobs: Job[];
  classes: Classes | undefined;
  variables: Record<string, unknown>;
  oddNames: OddName[];
}
