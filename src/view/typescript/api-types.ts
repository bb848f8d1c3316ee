import { memoize } from '../../json/lazy.js';
import type { Json } from '../../json/value.js';
import type { Api, Content, Model } from '../../model/api.js';
import { essenceOf, isForm, isJson, isStream, isText, isWildcard } from '../../model/media-types.js';
import { isBinary, mainType, partsOf, type Direction } from '../../schemas/compose.js';
import type { Discriminators } from '../../schemas/discriminators.js';
import { eventDataSchema, itemSchemaOf } from '../../schemas/streams.js';
import type { Names } from '../names/names.js';
import { uniqueNames } from '../names/unique.js';
import { arrayOf, print, type Type } from './expression.js';
import { ModelGraph } from './model-graph.js';
import { TypePrinter, type PrinterContext } from './printer.js';

export interface PrintedType {
  text: string;
  /** The type names in it, with their models. */
  imports: Map<string, Model>;
}

/** The TypeScript types of one API, and the names that they are declared under. */
export class Types {
  readonly graph: ModelGraph;
  readonly #context: PrinterContext;
  readonly #taken: Set<string>;
  readonly #ofSchema = memoize((direction: Direction | undefined) =>
    memoize((schema: Json | undefined) => this.#print(direction, (printer) => printer.type(schema))),
  );

  constructor(api: Api, names: Names, discriminators: Discriminators, reserved: readonly string[]) {
    const { models } = api;
    const graph = (this.graph = new ModelGraph(api));
    const modelNames = new Set(models.all.map((model) => names.models.typeName(model)));
    this.#taken = new Set([...reserved, ...modelNames]);
    const inputNames = this.claim([...graph.twoWay], (model) => `${names.models.typeName(model)}Input`);
    this.#context = {
      models,
      graph,
      discriminators,
      nameOf: (model, isInput) => (isInput ? inputNames.get(model)! : names.models.typeName(model)),
      global: (name) => (modelNames.has(name) ? `globalThis.${name}` : name),
    };
  }

  /** Names for further types, none of which a model or an earlier claim has. */
  claim<Item>(items: readonly Item[], wanted: (item: Item) => string): Map<Item, string> {
    return uniqueNames(items, (item) => ({ written: wanted(item), wanted: wanted(item) }), this.#taken);
  }

  inputName(model: Model): string | undefined {
    return this.graph.twoWay.has(model) ? this.#context.nameOf(model, true) : undefined;
  }

  ofSchema(schema: Json | undefined, direction: Direction | undefined): PrintedType {
    return this.#ofSchema(direction)(schema);
  }

  ofModel(model: Model, direction = this.graph.directionOf(model)): PrintedType {
    return this.#print(direction, (printer) => printer.model(model));
  }

  /** The type of a body as a client takes or gives it, which for anything but JSON and forms is not its schema's. */
  ofContent(content: Content, direction: Direction): PrintedType {
    const { mediaType, schema } = content;
    const global = (name: string): string => this.#context.global(name);
    const parts = partsOf(schema, this.#context.models);
    const isBytes = parts.some(isBinary);
    return this.#print(direction, (printer) => {
      if (isStream(mediaType) && direction === 'response')
        return `${global('AsyncIterable')}<${this.#streamItem(content, printer)}>`;
      if (isStream(mediaType) && essenceOf(mediaType) !== 'text/event-stream' && !isBytes)
        return arrayOf(printer.type(itemSchemaOf(content, this.#context.models)));
      if (isBytes) return global(direction === 'request' ? 'Blob' : 'File');
      if (isJson(mediaType) || (direction === 'request' && isForm(mediaType))) return printer.type(schema);
      if (isWildcard(mediaType) && (schema !== undefined || mediaType.startsWith('*'))) return printer.type(schema);
      if (direction === 'response' && !isText(mediaType)) return global('File');
      if (mainType(parts) === 'string' && isText(mediaType)) return printer.type(schema);
      if (direction === 'response') return 'string';
      return isText(mediaType)
        ? /^(number|integer|boolean)$/.test(mainType(parts) ?? '')
          ? printer.type(schema)
          : 'string'
        : `${global('Blob')} | string`;
    });
  }

  #streamItem(content: Content, printer: TypePrinter): string {
    const { models } = this.#context;
    const item = itemSchemaOf(content, models);
    if (essenceOf(content.mediaType) !== 'text/event-stream') return print(printer.type(item));
    const data = eventDataSchema(content, models);
    if (content.itemSchema !== undefined && data === undefined) return print(printer.type(item));
    return `{ data: ${data === undefined ? 'string' : print(printer.type(data))}; event?: string; id?: string; retry?: number }`;
  }

  #print(direction: Direction | undefined, make: (printer: TypePrinter) => Type): PrintedType {
    const printer = new TypePrinter(this.#context, direction);
    return { text: print(make(printer)), imports: printer.imports };
  }
}
