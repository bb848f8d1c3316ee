// Finds where in the spec's files an item of a view is written.
import { Locator } from '../diagnostics/locate.js';
import { asWritten, type SourceText } from '../diagnostics/problem.js';
import { memoize } from '../json/lazy.js';
import { parseReference, valueAt, type Path } from '../json/pointer.js';
import { asArray, asObject, isObject, type Json } from '../json/value.js';
import type { Api, Model } from '../model/api.js';
import type { Context } from '../render/template-context.js';
import type { Spec } from '../spec/spec.js';
import { KIND, SOURCE } from '../view/kinds.js';
import type { Use } from '../view/values.js';
import { excerptAt } from './excerpt.js';
import type { SpecItem } from './protocol.js';
import { nameOf } from './view-nodes.js';

type Written = { source: Json };

/** What the kinds of item keep of the model. */
type ItemSource = Partial<Use & Written & Record<'parameter' | 'content' | 'response', Written>>;

type Item = Record<string, unknown> & { [KIND]?: string; [SOURCE]?: ItemSource };

interface Found {
  label: string;
  path: Path | undefined;
}

/** For each object in a document, the one that holds it and its key there. */
type Holders = Map<Json | undefined, [holder: Json, key: string]>;

function holdersIn(document: Json): Holders {
  const holders: Holders = new Map();
  const queue = [document];
  for (const holder of queue) {
    for (const [key, value] of Object.entries(holder as Record<string, Json>)) {
      if (typeof value !== 'object' || !value || holders.has(value)) continue;
      holders.set(value, [holder, key]);
      queue.push(value);
    }
  }
  return holders;
}

function pathIn(holders: Holders, value: Json | undefined): Path | undefined {
  const path: string[] = [];
  for (let link = holders.get(value); link; link = holders.get(link[0])) path.unshift(link[1]);
  return path.length ? path : undefined;
}

/** A reference with a description beside it gives a copy of its target, which still holds the target's own objects. */
function pathOfOriginal(holders: Holders, copy: Json | undefined): Path | undefined {
  const { schema, content } = asObject(copy);
  return pathIn(holders, schema ?? content)?.slice(0, -1);
}

export class SpecItems {
  readonly #spec: Spec;
  readonly #holdersIn = memoize(holdersIn);
  readonly #locatorOf = memoize((source: SourceText) => new Locator(source));

  constructor(spec: Spec) {
    this.#spec = spec;
  }

  /** The innermost item of a context, if that stands for something in the spec. */
  itemOf(context: Context): SpecItem | undefined {
    const { view } = context;
    if (typeof view !== 'object' || !view) return undefined;
    const found = SOURCE in view ? this.#inPack(view as Item, context) : this.#inClassTemplate(view as Item, context);
    if (!found?.path) return found && { label: found.label };
    const at = asWritten(this.#spec.locate(found.path));
    const { offset } = this.#locatorOf(at.source).rangeOf({ ...at, atKey: true });
    return { label: found.label, at: excerptAt({ source: at.source, offset }, 0) };
  }

  #inPack(item: Item, context: Context): Found | undefined {
    const kind = item[KIND]!;
    if (kind === 'root') return undefined;
    const name = kind === 'operation' ? `${String(item.method)} ${String(item.path)}` : nameOf(item);
    const label = `${kind} ${name}`.trim();
    if (kind === 'api') return { label, path: ['info'] };
    if (kind === 'tag') return { label, path: this.#inList(['tags'], ({ name }) => name === item.originalName) };
    if (kind === 'server') return this.#server(item, label, context);
    if (kind === 'link') {
      const { reference } = item[SOURCE] as Partial<Model>;
      return reference ? { label: `model ${name}`, path: parseReference(reference) } : undefined;
    }

    const source = item[SOURCE]!;
    if (source.model) return { label, path: parseReference(source.model.reference) };
    const { source: written } = source.parameter ?? source.content ?? source.response ?? source;
    // Each target may have its own copy of the document, with the same paths.
    const api = (context.root as Item)[SOURCE] as Api;
    const holders = this.#holdersIn(api.source);
    return {
      label,
      path: pathIn(holders, written) ?? pathOfOriginal(holders, written) ?? pathIn(holders, source.type?.().schema),
    };
  }

  #server(item: Item, label: string, context: Context): Found {
    const { servers } = (context.root as Item)[SOURCE] as Api;
    const index = servers.findIndex((server) => server === item[SOURCE]);
    return { label, path: this.#firstThatExists(['servers', String(index)]) };
  }

  /** The items of gulp-swagger's view are plain objects, which are known by their fields. */
  #inClassTemplate(item: Item, context: Context): Found | undefined {
    if ('methodName' in item && 'isGET' in item)
      return { label: `operation ${String(item.method)} ${String(item.path)}`, path: this.#pathOfMethod(item) };
    const name = String(item.name);
    if ('camelCaseName' in item && 'cardinality' in item) {
      const method = this.#pathOfMethod({ method: context.lookup('method'), path: context.lookup('path') }) ?? [];
      const isIt = (parameter: Item): boolean => parameter.name === name && parameter.in === item.in;
      const path =
        this.#inList([...method, 'parameters'], isIt) ?? this.#inList([...method.slice(0, -1), 'parameters'], isIt);
      return { label: `parameter ${name}`, path };
    }
    if (!('flowType' in item && 'tsType' in item)) return undefined;
    return {
      label: `model ${name}`,
      path: this.#firstThatExists(['definitions', name], ['components', 'schemas', name]),
    };
  }

  #pathOfMethod({ method, path }: Item): Path | undefined {
    return this.#firstThatExists(this.#spec.pathOfField(['paths', String(path)], String(method).toLowerCase()));
  }

  #inList(path: Path, isIt: (item: Item) => boolean): Path | undefined {
    const items = asArray(valueAt(this.#spec.document, path)).map((item) => this.#spec.follow(item));
    const index = items.findIndex((item) => isObject(item) && isIt(item));
    return index < 0 ? undefined : [...path, String(index)];
  }

  #firstThatExists(...paths: Path[]): Path | undefined {
    return paths.find((path) => valueAt(this.#spec.document, path) !== undefined);
  }
}
