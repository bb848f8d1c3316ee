// gulp-swagger passed `parser` to swagger-parser. These are the same options as settings of our own stages.
import { isObject } from '../json/value.js';
import type { ParserPlugins } from '../load/read/parser-plugins.js';
import type { DereferenceSettings } from '../schemas/dereference.js';
import { anything, callback, fields, flag, is, isListOfStrings, oneOf, record } from './checks.js';
import type { CompileOptions, ParserOptions } from './types.js';

const circular = oneOf(true, false, 'ignore');

const names = is('a list of strings', isListOfStrings);

export const checkParser = fields(
  {
    $refs: fields({ internal: flag, external: flag, circular }, anything),
    dereference: fields({
      circular,
      excludedPathMatcher: callback,
      onDereference: callback,
      onCircular: callback,
      preservedProperties: names,
      externalReferenceResolution: oneOf('relative', 'root'),
    }),
    resolve: record,
    parse: record,
  },
  anything,
);

const BUILT_IN_TESTS: Record<string, object> = {
  file: { canRead: /^file:/i },
  http: { canRead: /^https?:/i },
  json: { canParse: '.json' },
  yaml: { canParse: ['.yaml', '.yml'] },
};

/** The entries that bring a function of their own, as opposed to settings for a built-in one. */
function pluginsIn(entries: Record<string, unknown> = {}, method: 'read' | 'parse'): Record<string, unknown> {
  const own = Object.entries(entries).filter(([, plugin]) => isObject(plugin) && typeof plugin[method] === 'function');
  return Object.fromEntries(own.map(([name, plugin]) => [name, { ...BUILT_IN_TESTS[name], ...(plugin as object) }]));
}

export interface ParserSettings {
  /** What the `parser` options come to in terms of the other options, which take precedence. */
  implied: Pick<CompileOptions, 'validate' | 'http' | 'references'>;
  dereference: DereferenceSettings;
  leavesExternal: boolean;
  startsAtBase: boolean;
  files: boolean;
  plugins: ParserPlugins;
}

export function readParserOptions({
  $refs,
  dereference,
  validate,
  resolve,
  parse,
}: ParserOptions = {}): ParserSettings {
  const http = (resolve?.http || {}) as CompileOptions['http'] & { safeUrlResolver?: boolean };
  const { circular, ...others } = dereference ?? {};
  const parser = Object.values(others).some((option) => option !== undefined) ? others : undefined;
  return {
    implied: {
      validate: validate === false || validate?.schema === false ? 'warn' : undefined,
      http: { headers: http.headers, timeout: http.timeout },
      references: { remote: resolve?.http !== false, privateHosts: http.safeUrlResolver === false },
    },
    dereference: { internal: $refs?.internal ?? true, circular: circular ?? $refs?.circular ?? true, parser },
    leavesExternal: $refs?.external === false || resolve?.external === false,
    startsAtBase: others.externalReferenceResolution === 'root',
    files: resolve?.file !== false,
    plugins: { resolve: pluginsIn(resolve, 'read'), parse: pluginsIn(parse, 'parse') },
  };
}
