// Searches a view that may be endless. Three walks share the work, and each reads only so many fields.
import { viewSchema } from '../render/variable-check.js';
import type { SearchResult } from './protocol.js';
import { entryOf } from './view-entries.js';
import { isGroup, type ViewNode } from './view-nodes.js';

const MOST_RESULTS = 100;
const MOST_OUTLINE_FIELDS = 200_000;
const MOST_OTHER_FIELDS = 10_000;
/** How many items of one type are looked into for fields of further types. */
const SAMPLES_PER_TYPE = 20;

/** The fields that people know an item by, and those that lead to further items. All are quick to read. */
const OUTLINE = `name methodName operationId path summary description
  api servers securitySchemes tags operations webhooks models methods definitions parameters properties`.split(/\s+/);

/** From the best kind of match to the worst. */
const RANK = { path: 0, fieldName: 1, value: 2, inFieldName: 3, inValue: 4, inDescription: 5 };

interface Walk {
  /** The most nodes to visit. */
  limit: number;
  keysOf: (holder: ViewNode) => string[];
  /** Returns whether to look inside the node. */
  visit: (node: ViewNode) => boolean;
}

/** A value that refers to a model repeats what that model shows, often without end. */
function repeatsModel({ parent, declared }: ViewNode): boolean {
  if (!/^(Value|Property|Rule|Pattern|EnumValue)View/.test(declared?.type ?? '')) return false;
  return Boolean((parent!.value() as { model?: unknown }).model);
}

/** Visits the nearest nodes first, and enters each object once. Returns whether it came to an end within its limit. */
function walk(root: ViewNode, { limit, keysOf, visit }: Walk): boolean {
  const entered = new Set<unknown>();
  const queue = [root];
  let visited = 0;
  for (const holder of queue) {
    if (entered.has(holder.value())) continue;
    entered.add(holder.value());
    for (const key of keysOf(holder)) {
      if (++visited > limit) return false;
      const node = holder.child(key);
      if (visit(node) && !node.isWholeSpec && !repeatsModel(node) && isGroup(node.value())) queue.push(node);
    }
  }
  return true;
}

function outlineKeys(holder: ViewNode): string[] {
  const value = holder.value() as object;
  if (Array.isArray(value)) return holder.keys();
  const isRepeat = (key: string): boolean => holder.parent !== undefined && (key === 'operations' || key === 'tags');
  return OUTLINE.filter((key) => key in value && !isRepeat(key));
}

class Matches {
  readonly #wanted: string;
  readonly #found = new Map<string, { node: ViewNode; rank: number }>();

  constructor(query: string) {
    this.#wanted = query.toLowerCase();
  }

  /** Of the matches with one `identity`, the first counts. */
  add(node: ViewNode, rank: number, identity = JSON.stringify(node.lineage.map(({ key }) => key))): void {
    if (!this.#found.has(identity)) this.#found.set(identity, { node, rank });
  }

  /** All items of a type have the same fields, so one stands for them all. */
  tryField(node: ViewNode): void {
    if (node.isListItem) return;
    const name = node.key.toLowerCase();
    const identity = `${node.parent!.type} ${node.key}`;
    if (name === this.#wanted) this.add(node, RANK.fieldName, identity);
    else if (name.includes(this.#wanted)) this.add(node, RANK.inFieldName, identity);
    else if (node.declared?.doc.toLowerCase().includes(this.#wanted)) this.add(node, RANK.inDescription, identity);
  }

  tryValue(node: ViewNode): void {
    const value = node.isWholeSpec ? undefined : node.value();
    if (typeof value !== 'string' && typeof value !== 'number') return;
    const text = String(value).toLowerCase();
    if (text.includes(this.#wanted)) this.add(node, text === this.#wanted ? RANK.value : RANK.inValue);
  }

  best(): ViewNode[] {
    return [...this.#found.values()].sort((a, b) => a.rank - b.rank).map(({ node }) => node);
  }
}

/** Finds the fields of every type that this view has an item of, however deep that lies. */
function searchFields(root: ViewNode, matches: Matches): void {
  const samples = new Map<string, number>();
  function visit(node: ViewNode): boolean {
    matches.tryField(node);
    const type = node.declared?.type ?? '';
    const taken = samples.get(type) ?? 0;
    if (!viewSchema()[type.replace('[]', '')] || taken === SAMPLES_PER_TYPE || !node.keys().length) return false;
    samples.set(type, taken + 1);
    return true;
  }
  const keysOf = (holder: ViewNode): string[] =>
    Array.isArray(holder.value()) ? holder.keys().slice(0, SAMPLES_PER_TYPE) : holder.keys();
  walk(root, { limit: Infinity, keysOf, visit });
}

/** Finds a path such as `operations.0.name`, the names and descriptions of fields, and values. */
export function searchView(root: ViewNode, query: string): SearchResult {
  const matches = new Matches(query);
  const atPath = query.includes('.') && root.find(query.split('.'));
  if (atPath) matches.add(atPath, RANK.path);
  searchFields(root, matches);

  function visitValue(node: ViewNode): boolean {
    matches.tryValue(node);
    return true;
  }
  walk(root, { limit: MOST_OUTLINE_FIELDS, keysOf: outlineKeys, visit: visitValue });

  function visit(node: ViewNode): boolean {
    matches.tryField(node);
    return visitValue(node);
  }
  const hasSeenAll = walk(root, { limit: MOST_OTHER_FIELDS, keysOf: (holder) => holder.keys(), visit });

  const best = matches.best();
  return { entries: best.slice(0, MOST_RESULTS).map(entryOf), isPartial: !hasSeenAll || best.length > MOST_RESULTS };
}
