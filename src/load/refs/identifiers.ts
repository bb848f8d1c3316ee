import { innerMap } from '../../json/maps.js';
import type { Path } from '../../json/pointer.js';
import { asObject, isObject, type Json } from '../../json/value.js';
import { childKind, itemKind, type Kind } from '../../spec/grammar.js';
import { baseInside, type SourceNode } from './source-node.js';
import type { Source } from '../../spec/source.js';

/** The nodes that name themselves with `$id`, `$anchor` or `$self`, by absolute URL. */
export class Identifiers {
  readonly nodes = new Map<string, SourceNode>();
  readonly withDynamicAnchors = new Set<Source>();
  readonly #indexed = new Set<Source>();
  /** By the URL of their resource and their name. A name that is there twice has no path. */
  readonly #dynamicAnchors = new Map<string, Map<string, Path | undefined>>();

  /** The names of the dynamic anchors that the schema resource around a node has outside of it. */
  dynamicAnchorsAround({ source, path, value, base }: SourceNode): string[] {
    if (!this.withDynamicAnchors.has(source)) return [];
    const resource = baseInside(value, base);
    const hasId = typeof asObject(this.nodes.get(resource)?.value).$id === 'string';
    const names: string[] = [];
    for (const [name, anchorPath] of this.#dynamicAnchors.get(resource) ?? []) {
      if (!anchorPath) continue;
      const [firstKey] = anchorPath;
      // A file without an `$id` may be a spec or a list of models, and no schema.
      const isInSchema = hasId || firstKey === undefined || childKind('schema', firstKey) !== 'extension';
      const isOutside = path.some((key, index) => anchorPath[index] !== key);
      if (isInSchema && isOutside) names.push(name);
    }
    return names;
  }

  index(source: Source): void {
    if (this.#indexed.has(source)) return;
    this.#indexed.add(source);
    if (source.value === undefined || !/\$(id|self|anchor|dynamicAnchor)\b/.test(source.text)) return;
    const isSpec = isObject(source.value) && 'openapi' in source.value;
    this.#visit(source, source.value, isSpec ? 'root' : 'extension', [], source.url);
  }

  #visit(source: Source, value: Json, kind: Kind, path: string[], outer: string): void {
    if (typeof value !== 'object' || !value || kind === 'data') return;
    const base = baseInside(value, outer);
    const register = (url: string): void => {
      if (!this.nodes.has(url)) this.nodes.set(url, { source, path: [...path], value, base: outer });
    };
    if (isObject(value)) {
      if (base !== outer) register(base);
      for (const anchor of [value.$anchor, value.$dynamicAnchor])
        if (typeof anchor === 'string') register(`${base}#${anchor}`);
      if (typeof value.$dynamicAnchor === 'string') {
        const anchors = innerMap(this.#dynamicAnchors, base);
        anchors.set(value.$dynamicAnchor, anchors.has(value.$dynamicAnchor) ? undefined : [...path]);
        this.withDynamicAnchors.add(source);
      }
      // The spelling of an anchor before draft 2019-09.
      if (typeof value.$id === 'string' && value.$id.startsWith('#')) register(base + value.$id);
    }
    for (const [key, child] of Object.entries(value)) {
      path.push(key);
      this.#visit(source, child, Array.isArray(value) ? itemKind(kind) : childKind(kind, key), path, base);
      path.pop();
    }
  }
}
