// What `require()` gives: the plugin function itself, with types that say so.
import type * as esm from './index.js' with { 'resolution-mode': 'import' };

// eslint-disable-next-line @typescript-eslint/no-require-imports -- the build makes this file, so it has no types
const program = require('./program/program.cjs') as { library: () => typeof esm };

const swagger = program.library().default;

// For `import swagger from …` that a compiler has turned into `require(…).default`.
Object.defineProperty(swagger, 'default', { value: swagger });

// Node finds the names that `import()` of this file offers by looking for this form in its text.
const { compile, dest, watch, SpecError } = swagger;
module.exports = { compile, dest, watch, SpecError };

// eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to export types beside `export =`
declare namespace swagger {
  export type CodegenOptions = esm.CodegenOptions;
  export type CompileOptions = esm.CompileOptions;
  export type CompileResult = esm.CompileResult;
  export type Config = esm.Config;
  export type Diagnostic = esm.Diagnostic;
  export type OutputFile = esm.OutputFile;
  export type PluginOptions = esm.PluginOptions;
  export type SpecError = esm.SpecError;
  export type PackModule = esm.PackModule;
  export type ContentView = esm.ContentView;
  export type ModelView = esm.ModelView;
  export type OperationView = esm.OperationView;
  export type ParameterView = esm.ParameterView;
  export type PropertyView = esm.PropertyView;
  export type ResponseView = esm.ResponseView;
  export type TagView = esm.TagView;
  export type ValueView = esm.ValueView;
  export type View = esm.View;
  export type WatchOptions = esm.WatchOptions;
  export type WatchStream = esm.WatchStream;
}

export = swagger;
