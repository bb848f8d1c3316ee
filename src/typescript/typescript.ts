import { memoize } from '../json/lazy.js';
import type { Content, Model } from '../model/api.js';
import { essenceOf } from '../model/media-types.js';
import type { Direction } from '../schemas/parts.js';
import type { ApiTypes } from '../types/api-types.js';
import type { CompiledApi } from '../types/compiled.js';
import { eventDataOf, eventSchemaOf, streamItemOf } from '../types/streams.js';
import type { Type } from '../types/type.js';
import { contentForm } from '../types/content-forms.js';
import type { Names } from '../naming/names.js';
import { uniqueNames } from '../naming/unique.js';
import { arrayOf, print, union, type Expression } from './expression.js';
import { TypePrinter, type PrintedTwin, type PrinterContext } from './printer.js';
import { Variants, type Declared } from './variants.js';

export interface PrintedType {
  text: string;
  /** The type names in it, with what each stands for. */
  imports: ReadonlyMap<string, Declared['source']>;
}

/** Makes a type with the printer that it is given. */
export type Printing = (printer: TypePrinter) => Expression;

export interface TypeScriptSettings {
  reserved: readonly string[];
  derivedModels: boolean;
}

const NO_IMPORTS: PrintedType['imports'] = new Map();

/** A name that `unknown` has swallowed, or that an index signature did without, needs no import. */
function withoutUnused(text: string, imports: PrintedType['imports']): PrintedType['imports'] {
  if (!imports.size) return NO_IMPORTS;
  if (!/\b(unknown|never)\b/.test(text)) return imports;
  const words = new Set(text.match(/\/\*[^]*?\*\/|'(?:\\.|[^'\\])*'|globalThis\.\w+|[\p{ID_Continue}$]+(\??:)?/gu));
  return new Map([...imports].filter(([name]) => words.has(name)));
}

/** The TypeScript types of one API, and the names that they are declared under. */
export class TypeScript {
  readonly variants: Variants;
  readonly #types: ApiTypes;
  readonly #context: PrinterContext;
  readonly #taken: Set<string>;

  constructor({ api, types, scalars }: CompiledApi, names: Names, { reserved, derivedModels }: TypeScriptSettings) {
    const typeName = (model: Model): string => names.models.typeName(model);
    const modelNames = new Set(api.models.all.map(typeName));
    this.#types = types;
    this.#taken = new Set([...reserved, ...modelNames]);
    this.variants = new Variants(api, types, { typeName, claim: this.claim }, derivedModels);
    const printedTwins = memoize<string, Map<object, PrintedTwin>>(() => new Map());
    this.#context = {
      printedTwins: (direction, namespace) => printedTwins(`${namespace}${direction}`),
      types,
      scalars,
      variants: this.variants,
      global: (name) => (modelNames.has(name) ? `globalThis.${name}` : name),
    };
  }

  /** Names for further types, none of which a model or an earlier claim has. */
  claim = <Item>(items: readonly Item[], wanted: (item: Item) => string): Map<Item, string> =>
    uniqueNames(items, (item) => ({ written: wanted(item), wanted: wanted(item) }), this.#taken);

  print(printing: Printing, direction: Direction | undefined, namespace?: string): PrintedType {
    const printer = new TypePrinter(this.#context, direction, namespace);
    const text = print(printing(printer));
    return { text, imports: withoutUnused(text, printer.imports) };
  }

  /** Many operations share one parameter. */
  ofValue = memoize((direction: Direction | undefined) =>
    memoize((type: Type) => this.print((printer) => printer.value(type), direction)),
  );

  /** The type of a body as a client takes or gives it, which for anything but JSON and forms is not its schema's. */
  ofContent(content: Content, direction: Direction): Printing {
    const type = this.#types.ofContent(content);
    const form = contentForm(content, direction, this.#types);
    const isSent = direction === 'request';
    return (printer) => {
      if (form === 'data') return printer.value(type);
      if (form === 'text') return 'string';
      if (form === 'textOrFile') return union([printer.value(type), printer.global('File')]);
      if (form !== 'stream' && !isSent) return printer.global('File');
      if (form === 'file') return printer.global('Blob');
      if (form === 'encoded') return union([printer.global('Blob'), 'string']);
      const item = this.#streamItem(content, printer);
      if (!isSent) return `${printer.global('AsyncIterable')}<${print(item)}>`;
      return essenceOf(content.mediaType) === 'text/event-stream' ? union([arrayOf(item), 'string']) : arrayOf(item);
    };
  }

  #streamItem(content: Content, printer: TypePrinter): Expression {
    const item = (): Expression => printer.value(streamItemOf(content, this.#types) ?? this.#types.of());
    if (essenceOf(content.mediaType) !== 'text/event-stream') return item();
    const data = eventDataOf(content, this.#types);
    if (eventSchemaOf(content, this.#types) !== undefined && !data) return item();
    const dataType = data ? print(printer.value(data)) : 'string';
    return `{ data: ${dataType}; event?: string; id?: string; retry?: number }`;
  }
}
