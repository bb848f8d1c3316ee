import type { Content } from '../parse/parse.js';

/** The `parse` and `resolve` options of swagger-parser, when they hold a plugin of the user's. */
export interface ParserPlugins {
  parse?: Record<string, unknown>;
  resolve?: Record<string, unknown>;
}

interface Plugin {
  canRead?: unknown;
  canParse?: unknown;
}

interface ReferenceParser {
  parse(url: string, options: object): Promise<unknown>;
  dereference(url: string, document: object, options: object): Promise<unknown>;
}

/** swagger-parser's rule: a function, a pattern for the URL, one or more extensions, or a plain yes or no. */
function accepts(plugin: Plugin, method: keyof Plugin, url: string): boolean {
  const test = plugin[method];
  const extension = /\.[^./]*$/.exec(url)?.[0].toLowerCase() ?? '';
  if (typeof test === 'function') return Boolean(test.call(plugin, { url, extension, hash: '' }));
  if (test instanceof RegExp) return url.search(test) >= 0;
  return test === true || [test].flat().includes(extension);
}

export function hasPluginFor(plugins: Record<string, unknown> | undefined, method: keyof Plugin, url: string): boolean {
  return Object.values(plugins ?? {}).some((plugin) => accepts(plugin as Plugin, method, url));
}

export async function createParser(): Promise<ReferenceParser> {
  const { default: SwaggerParser } = await import('@apidevtools/swagger-parser');
  // Its base class reads any one document; the class itself accepts only whole specs.
  return new (Object.getPrototypeOf(SwaggerParser) as new () => ReferenceParser)();
}

const OWN_READERS_OFF = { file: false, http: false };
const OWN_PARSERS_OFF = { json: false, yaml: false, text: false, binary: false };

/** Reads a URL with the user's resolvers. They may give text, bytes or an object. */
export async function readWithPlugins(url: string, { resolve }: ParserPlugins): Promise<unknown> {
  let content: unknown;
  // A parser that only catches what was read.
  const keep = {
    canParse: true,
    allowEmpty: true,
    parse(file: { data: unknown }): object {
      content = file.data;
      return {};
    },
  };
  const parser = await createParser();
  await parser.parse(url, { resolve: { ...OWN_READERS_OFF, ...resolve }, parse: { ...OWN_PARSERS_OFF, keep } });
  return content;
}

export async function parseWithPlugins({ url, content }: Content, { parse }: ParserPlugins): Promise<unknown> {
  const given = { canRead: true, read: () => Buffer.from(content) };
  return (await createParser()).parse(url, {
    resolve: { ...OWN_READERS_OFF, given },
    parse: { ...OWN_PARSERS_OFF, ...parse },
  });
}
