// Lets swagger-parser dereference a spec, for the options that only it has.
import { error, Halt, messageOf, type Position } from '../diagnostics/problem.js';
import { shownName } from '../diagnostics/secrets.js';
import { quote } from '../diagnostics/wording.js';
import { innerMap } from '../json/maps.js';
import { Components, reachable } from '../json/graph.js';
import { Measurer } from '../json/measure.js';
import { parseReference, toReference, valueAt, type Path } from '../json/pointer.js';
import type { Reference } from '../json/references.js';
import { asObject, asString, mapChildren, type Json, type JsonObject } from '../json/value.js';
import { limitExceeded, type Limits } from '../load/limits.js';
import { createParser } from '../load/read/parser-plugins.js';
import type { Spec } from '../spec/spec.js';
import { circularReference, withHoisted, type DereferenceSettings, type ParserResult } from './dereference.js';
import { ParserInput } from './parser-input.js';

/** The references that swagger-parser has replaced, by the object and the key that held each. */
type Replaced = Map<Json, Map<string, Reference>>;

const objectsIn = (value: Json): Json[] =>
  Object.values(value as JsonObject).filter((child) => typeof child === 'object' && child);

/** The document with only those additions of loading that a remaining reference needs. */
function withNeeded(spec: Spec, document: JsonObject): JsonObject {
  const hoisted = new Map(spec.hoisted.map((path) => [toReference(path), valueAt(document, path) ?? {}]));
  const needed = new Map<string, Json>();
  // The loop also visits the objects that it adds.
  const objects = new Set<Json>();
  if (hoisted.size) objects.add(withHoisted(spec, document, needed));
  for (const object of objects) {
    for (const child of objectsIn(object)) objects.add(child);
    const address = asString(asObject(object).$ref) ?? '';
    const target = hoisted.get(address);
    if (target === undefined) continue;
    needed.set(address, target);
    if (typeof target === 'object' && target) objects.add(target);
  }
  return withHoisted(spec, document, needed);
}

/** The document as finite JSON, in which each reference on a cycle is back in its place. */
function toTree(spec: Spec, document: JsonObject, replaced: Replaced): ReturnType<ParserResult['tree']> {
  const components = new Components<Json>(objectsIn);
  const measurer = new Measurer();
  const built = new Map<Json, Json>();
  const build = (value: Json): Json => {
    if (typeof value !== 'object' || !value) return value;
    if (!built.has(value)) {
      const tree = mapChildren(value, (child, key) => {
        const isOnCycle = components.areTogether(value, child);
        const reference = isOnCycle ? replaced.get(value)?.get(key) : undefined;
        return reference ?? build(child);
      });
      built.set(value, tree);
      measurer.remember(tree);
    }
    return built.get(value)!;
  };
  for (const group of components.explore(document)) group.forEach(build);
  const tree = withNeeded(spec, build(document) as JsonObject);
  return { tree, extent: measurer.measure(tree) };
}

/** swagger-parser's options, with wrappers that show the spec to the user's callbacks as it is written. */
function optionsFor(
  spec: Spec,
  input: ParserInput,
  { circular, parser: given = {} }: DereferenceSettings,
  limits: Limits,
  replaced: Replaced,
): object {
  const call = <Result>(name: string, subject: string, at: () => Position, callback: () => Result): Result => {
    try {
      return callback();
    } catch (thrown) {
      const message = `The option "parser.dereference.${name}" failed on ${quote(subject)}: ${messageOf(thrown)}`;
      throw new Halt(error('dereference-failed', at(), message));
    }
  };
  const added = new Set([...spec.hoisted, ...spec.addedSections].map(toReference));
  let steps = 0;
  return {
    circular,
    preservedProperties: given.preservedProperties,
    excludedPathMatcher(address: string): boolean {
      // swagger-parser asks twice about a value, and with `circular: 'ignore'` again for each way that leads there.
      if (++steps > 2 * (input.size + limits.expansion))
        throw limitExceeded('expansion', limits, { source: spec.root });
      if (added.size && added.has(toReference(parseReference(address)))) return true;
      const at = (): Position => spec.locate(pathThroughReferences(spec, parseReference(address)));
      return Boolean(call('excludedPathMatcher', address, at, () => given.excludedPathMatcher?.(address)));
    },
    onDereference(address: string, value: JsonObject, holder: JsonObject, key: string): void {
      const reference = input.reference(address, holder, key);
      if (reference) innerMap(replaced, holder).set(key, reference);
      const written = input.written(address);
      const path = input.paths.get(holder);
      const at = (): Position => (path ? spec.locate([...path, key], true) : spec.locate(input.pathOf(address)));
      call('onDereference', written, at, () => given.onDereference?.(written, value, holder, key));
    },
    onCircular(url: string): void {
      const path = input.pathOf(url.slice(url.indexOf('#')));
      const at = spec.locate(path);
      const place = shownName(at.source.name) + toReference(at.path);
      call(
        'onCircular',
        toReference(at.path),
        () => at,
        () => given.onCircular?.(place),
      );
      if (circular) return;
      const reference = valueAt(spec.document, path);
      throw circularReference(spec, spec.isReference(reference) ? parseReference(reference.$ref) : path);
    },
  };
}

/** Where the spec has what stands at a path of its dereferenced form. */
function pathThroughReferences(spec: Spec, path: Path): Path {
  return path.reduce<Path>((holder, key) => spec.pathOfField(holder, key), []);
}

export async function dereferenceWithParser(
  spec: Spec,
  settings: DereferenceSettings,
  limits: Limits,
): Promise<ParserResult> {
  const input = new ParserInput(spec, {
    internal: settings.internal,
    preservedProperties: settings.parser?.preservedProperties ?? [],
    isRelative: settings.parser?.externalReferenceResolution !== 'root',
  });
  const { document } = input;
  const replaced: Replaced = new Map();
  const dereference = optionsFor(spec, input, settings, limits, replaced);
  const parser = await createParser();
  try {
    // The parser gets no means to read, so that it cannot bypass the loader's guards.
    const resolve = { external: false, file: false, http: false };
    await parser.dereference('file:///spec', document, { resolve, dereference });
  } catch (thrown) {
    if (thrown instanceof Halt || thrown instanceof RangeError) throw thrown;
    const message = `swagger-parser cannot dereference the spec: ${messageOf(thrown)}`;
    throw new Halt(error('dereference-failed', { source: spec.root }, message));
  }
  const objects = reachable<Json>([document], objectsIn);
  for (const object of objects) input.restore(object as JsonObject);
  return {
    graph: withNeeded(spec, document),
    paths: new Map([...input.paths].filter(([copy]) => objects.has(copy))),
    tree: () => toTree(spec, document, replaced),
  };
}
