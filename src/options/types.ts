import type { ParserDereferenceOptions } from '../schemas/dereference.js';
import type { Limits } from '../load/limits.js';
import type { OperationFilter } from '../model/selection.js';
import type { Formatter } from '../render/format.js';
import type { NameOptions } from '../naming/renaming.js';
import type { PagingOptions } from '../paging/paging.js';

export interface TemplateFiles {
  /** The main template. */
  class?: string;
  /** The partial `{{> method}}`. */
  method?: string;
  /** The partial `{{> request}}`. */
  request?: string;
  /** Any further partial, as a path or as its text. */
  [partial: string]: string | undefined;
}

export interface CodegenOptions {
  /** A built-in pack, or `custom` for `template` alone. */
  type?: string;
  /** The folder of a pack of your own, or the name of a package that holds one. */
  pack?: string;
  /** This target's file or folder, inside the top-level `filename` if there is one. */
  filename?: string;
  /** Formats each file, with a function or with the Prettier that your project has installed. */
  format?: 'prettier' | Formatter;
  /** Makes a misspelt variable or partial in `template` an error, as it always is in a pack. */
  strict?: boolean;
  /** A class template, or its parts. With the type `node` or `angular`, they override that class's. */
  template?: string | TemplateFiles;
  /** Makes the `fetch` client check requests and replies against the schemas. */
  validate?: boolean;
  /** What a 64-bit integer is in the client. `bigint` and `string` keep every digit. Default: `number`. */
  int64?: 'number' | 'bigint' | 'string';
  /** What a `date-time` is in the client. A plain `date` is always text. Default: `string`. */
  dates?: 'string' | 'date';
  /** Other names for operations, models and tags than the spec's. */
  names?: NameOptions;
  /** How operations are paged, where that is not recognised. `false` turns paging off, for one operation or for all. */
  paging?: PagingOptions;
  /** Snippets that take the place of a pack's `types`, by kind or by kind and format, as in `string/date-time`. */
  types?: Record<string, string | { type: string; imports?: string[] }>;
  /** Your own variables and lambdas. */
  mustache?: Record<string, unknown>;
  /** Default: `API`. */
  className?: string;
  /** Default: `API`. */
  moduleName?: string;
  /** Whether to beautify the output of `template`. Default: only a JavaScript file. */
  beautify?: boolean;
  /** Passed to `template` as a variable. */
  isES6?: boolean;
  /**
   * What a pack's relative imports end in: `'js'`, `'ts'` or `'none'`. Default: `'js'`, unless the project's tools cannot
   * resolve that. A `template` gets this option as a variable instead, with any value.
   */
  imports?: unknown;
  /** Whether a pack's runtime is a folder of files, or one file with only what the spec needs. Default: `files`. */
  runtime?: 'files' | 'single';
  /** Accepted for gulp-swagger's sake; it does nothing. */
  lint?: boolean;
  /** Accepted for gulp-swagger's sake; it does nothing. */
  esnext?: boolean;
}

/** The second half lets code that expects one target go on reading `options.codegen.type`. */
type CodegenList = readonly CodegenOptions[] & { [Option in keyof CodegenOptions]?: undefined };

/** swagger-parser's options, in the spelling of gulp-swagger's version or of today's. */
export interface ParserOptions {
  $refs?: { internal?: boolean; external?: boolean; circular?: boolean | 'ignore' };
  dereference?: ParserDereferenceOptions & { circular?: boolean | 'ignore' };
  validate?: false | { schema?: boolean; spec?: boolean };
  resolve?: Record<string, unknown>;
  parse?: Record<string, unknown>;
  [other: string]: unknown;
}

export interface CompileOptions {
  /** The file to write, or the folder for a pack of many. Without `codegen` it holds the dereferenced spec. */
  filename?: string;
  /** What to generate: one target, or several from one reading of the spec. */
  codegen?: CodegenOptions | CodegenList;
  /**
   * Which of a spec's errors stop the run: all (`error`), those whose meaning is not clear (`auto`), or none (`warn`).
   * Default: `auto` if there is something to generate, and otherwise `error`.
   */
  validate?: 'error' | 'auto' | 'warn';
  /** OpenAPI Overlays to apply in order, before the spec is judged: paths, URLs or objects. */
  overlays?: (string | URL | object)[];
  /** The encoding of files that are not Unicode, such as `shift_jis` or `windows-1251`. */
  encoding?: string;
  /** Keeps only the operations that match, and the models that they use. */
  include?: OperationFilter;
  /** Drops the operations that match, and the models that only they use. */
  exclude?: OperationFilter;
  schemas?: {
    /** `shared` puts all models into one top-level `$defs`. Default: `inline`. */
    refs?: 'inline' | 'shared';
    /** Default: draft 4 for Swagger and 2020-12 for OpenAPI 3. */
    dialect?: '2020-12';
  };
  http?: {
    /** Sent to one origin only: that of an input URL, or else `origin`. */
    headers?: Record<string, string>;
    origin?: string;
    /** Milliseconds for each document. Default: 30,000. */
    timeout?: number;
  };
  references?: {
    /** Whether references may lead to other origins than the input's. Default: true. */
    remote?: boolean;
    /** Whether they may lead to private and loopback hosts. Default: false. */
    privateHosts?: boolean;
    /** A folder that references to files may not leave. */
    folder?: string;
  };
  /** Reads the input as the URL of an Easy Mock server. */
  easyMock?: {
    /** The id of the project. */
    project: string;
    /** Default: the environment's `EASY_MOCK_USERNAME`. */
    username?: string;
    /** Default: the environment's `EASY_MOCK_PASSWORD`. */
    password?: string;
  };
  limits?: Partial<Limits>;
  parser?: ParserOptions;
}

export interface BuildOptions extends CompileOptions {
  /** A path, an HTTP URL, or a spec as an object. */
  input: string | URL | object;
  /** The folder to write to. */
  out: string;
  /** The JSON Schema of the file, for editors. It has no effect. */
  $schema?: string;
}

/** What `openapi-compiler.config.js` exports: one build, or several. Its paths are relative to that file. */
export type Config = BuildOptions | BuildOptions[];

/** A config, or the module that exports it, as the plugin and the functions take it. */
export type GivenConfig = Config | readonly BuildOptions[] | { default: Config | readonly BuildOptions[] };
