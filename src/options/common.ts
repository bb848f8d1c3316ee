// The rules for the options that the plugin, the functions and a config all have.
import { isObject } from '../json/value.js';
import type { Limits } from '../load/limits.js';
import { encodingNamed } from '../load/read/decode.js';
import {
  checkFields,
  described,
  fields,
  filename,
  flag,
  is,
  needing,
  oneOf,
  OptionError,
  positive,
  record,
  rule,
  text,
  texts,
  type Check,
  type Rule,
} from './checks.js';
import { checkParser } from './parser.js';
import { checkTargets } from './targets.js';
import type { CompileOptions } from './types.js';

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;
const HEADER_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;

// The value may be a secret, so the message leaves it out.
const header: Check = (value, name) => {
  const isValid =
    HEADER_NAME.test(name.slice('http.headers.'.length)) && typeof value === 'string' && HEADER_VALUE.test(value);
  if (!isValid)
    throw new OptionError(
      `The option "${name}" must be a header with a plain name and a string on one line as its value.`,
      name,
    );
};

const headers = rule(
  (value, name) => checkFields(value, name, {}, header),
  () => ({
    type: 'object',
    propertyNames: { pattern: HEADER_NAME.source },
    additionalProperties: { type: 'string', pattern: HEADER_VALUE.source },
  }),
);

const secret = rule(
  (value, name) => {
    if (typeof value !== 'string') throw new OptionError(`The option "${name}" must be a string.`, name);
  },
  () => ({ type: 'string' }),
);

const origin = is(
  'an HTTP origin such as https://example.com',
  (value) => typeof value === 'string' && /^https?:/i.test(value) && URL.canParse(value),
  { type: 'string', pattern: '^[Hh][Tt][Tt][Pp][Ss]?:' },
);

const encoding = is(
  'the name of an encoding, such as "shift_jis" or "windows-1251"',
  (value) => typeof value === 'string' && encodingNamed(value) !== undefined,
  { ...text.schema(), examples: ['windows-1252', 'windows-1251', 'shift_jis', 'gbk', 'euc-kr'] },
);

const isInput = (input: unknown): boolean =>
  typeof input === 'string' ? input !== '' : isObject(input) && !ArrayBuffer.isView(input);

export const inputRule = rule(
  (input) => {
    if (!isInput(input)) throw new OptionError('The input must be a path, a URL, or a spec as an object.', 'input');
  },
  () => ({ anyOf: [text.schema(), record.schema()] }),
);

const overlays = is('an array of paths, URLs or objects', (value) => Array.isArray(value) && value.every(isInput), {
  type: 'array',
  items: inputRule.schema(),
});

const filter = fields({
  tags: described('Tags. An operation without any has the tag "default".', texts),
  paths: described('Paths, in which * matches within one segment and ** across segments.', texts),
  operationIds: described('Operations, by their operationId.', texts),
});

const schemas = fields({
  refs: described('"shared" puts all models into one top-level $defs. Default: inline.', oneOf('inline', 'shared')),
  dialect: described('Default: draft 4 for Swagger, and 2020-12 for OpenAPI 3.', oneOf('2020-12')),
});

const http = fields({
  headers: described('Headers for one origin only: that of an input URL, or else "origin".', headers),
  origin: described('The origin that gets the headers, if the input is no URL.', origin),
  timeout: described('Milliseconds for each download. Default: 30,000.', positive),
});

const references = fields({
  remote: described("Whether references may lead to other origins than the input's. Default: true.", flag),
  privateHosts: described('Whether they may lead to private and loopback hosts. Default: false.', flag),
  folder: described('A folder that references to files may not leave.', text),
});

const easyMock = fields({
  project: described('The id of the project.', text),
  username: described("Default: the environment's EASY_MOCK_USERNAME.", secret),
  password: described("Default: the environment's EASY_MOCK_PASSWORD.", secret),
});

const LIMITS: Record<keyof Limits, Rule> = {
  size: described('Bytes in all files of the spec together.', positive),
  depth: described('Levels of nesting.', positive),
  files: described('Files and URLs in the spec.', positive),
  expansion: described('Values that YAML aliases, overlays or repeated references may add.', positive),
};

export const COMMON: Record<keyof CompileOptions, Rule> = {
  filename: described('The file to write, or the folder for several files.', filename),
  codegen: described('What to generate: one target, or a list. Without it, the dereferenced spec.', checkTargets),
  include: described('Keeps only the operations that match, and the models that they use.', filter),
  exclude: described('Drops the operations that match, and the models that only they use.', filter),
  validate: described(
    "Which of a spec's errors stop the run: all (error), those whose meaning is not clear (auto), or none (warn).",
    oneOf('error', 'auto', 'warn'),
  ),
  overlays: described('OpenAPI Overlays to apply in order: paths, URLs or objects.', overlays),
  encoding: described('The encoding of files that are not Unicode.', encoding),
  schemas: described('How the schemas in JSONSchemas are written.', schemas),
  http: described('How specs are downloaded.', http),
  references: described('Where references may lead.', references),
  easyMock: described('Reads the input as the URL of an Easy Mock server.', needing('project', easyMock)),
  limits: described(
    'Bounds on the input. Each default is far above what the largest public specs need.',
    fields(LIMITS),
  ),
  parser: described("swagger-parser's options, as gulp-swagger took them.", checkParser),
};
