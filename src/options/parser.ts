// gulp-swagger passed `parser` to swagger-parser. These are the same options as settings of our own stages.
import { isObject } from '../json/value.js';
import type { ParserPlugins } from '../load/read/parser-plugins.js';
import type { DereferenceSettings } from '../schemas/dereference.js';
import { anything, callback, described, fields, flag, oneOf, record, texts } from './checks.js';
import type { CompileOptions, ParserOptions } from './types.js';

const circular = described(
  'With false a cyclic model is an error, and "ignore" leaves references in place of cycles.',
  oneOf(true, false, 'ignore'),
);

const references = fields(
  {
    internal: described('With false, references within the root file stay in the dereferenced spec.', flag),
    external: described('With false, references to other files are left as written.', flag),
    circular,
  },
  anything,
);

const dereferencing = fields({
  circular,
  excludedPathMatcher: callback,
  onDereference: callback,
  onCircular: callback,
  preservedProperties: described("The fields beside a reference that win over the target's.", texts),
  externalReferenceResolution: described(
    'With "root", references to files start at the folder of the config.',
    oneOf('relative', 'root'),
  ),
});

export const checkParser = fields(
  {
    $refs: described('Which references are followed.', references),
    dereference: described('How the spec is dereferenced.', dereferencing),
    validate: described('false, or { schema: false }, is the same as validate: warn.', anything),
    resolve: described('Settings for the resolvers "file" and "http", and "external".', record),
    parse: described('Parsers of your own, which swagger-parser runs.', record),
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
