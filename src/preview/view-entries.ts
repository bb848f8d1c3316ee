// What the page is told about the nodes of the view.
import { inspect } from 'node:util';
import { count } from '../diagnostics/wording.js';
import { viewSchema } from '../render/variable-check.js';
import { shorten } from './excerpt.js';
import type { Entry, FieldDetails, Listing } from './protocol.js';
import { usagesOf } from './usages.js';
import { Failure, isGroup, nameOf, type ViewNode } from './view-nodes.js';

const PAGE_SIZE = 200;
const LONGEST_SUMMARY = 120;
const LONGEST_VALUE = 20_000;

/** To count these, all of the spec's types have to be worked out. */
const SLOW_LISTS = ['declarations', 'enums'];

type Look = Omit<Entry, 'path'>;

const leaf = (summary: string, tone: Entry['tone']): Look => ({ summary, tone, canOpen: false });

function lookOfGroup(node: ViewNode, value: Record<string, unknown>): Look {
  const size = node.keys().length;
  if (!size) return leaf(Array.isArray(value) ? 'no items' : 'no fields', 'empty');
  if (Array.isArray(value)) return { summary: count(size, 'item'), tone: 'group', canOpen: true };
  const isNamed = node.isListItem || viewSchema()[node.type ?? ''] !== undefined;
  const name = isNamed ? nameOf(value) : '';
  return { summary: name || count(size, 'field'), tone: 'group', canOpen: true };
}

function lookOf(node: ViewNode): Look {
  const isSlowList = node.isTopLevel && SLOW_LISTS.includes(node.key);
  if (node.isWholeSpec || isSlowList) return { summary: '…', tone: 'group', canOpen: node.declared?.type !== 'string' };
  const value = node.value();
  if (value instanceof Failure) return leaf(`fails: ${value.message}`, 'failure');
  if (isGroup(value)) return lookOfGroup(node, value);
  if (typeof value === 'string') return leaf(JSON.stringify(value.slice(0, LONGEST_SUMMARY)), value ? 'text' : 'empty');
  return leaf(textOf(value), value === false || value === undefined || value === null ? 'empty' : 'literal');
}

function textOf(value: unknown): string {
  if (value === undefined) return 'not set';
  if (typeof value === 'function') return 'a function';
  if (value instanceof Failure) return value.message;
  return typeof value === 'string' ? value : inspect(value);
}

export function entryOf(node: ViewNode): Entry {
  const look = lookOf(node);
  return { ...look, summary: shorten(look.summary, LONGEST_SUMMARY), path: node.lineage.map(({ key }) => key) };
}

/** One page of a node's children. */
export function listingOf(node: ViewNode, start: number): Listing {
  const keys = node.keys();
  const entries = keys.slice(start, start + PAGE_SIZE).map((key) => entryOf(node.child(key)));
  return { entries, total: keys.length };
}

function descriptionOf(node: ViewNode): string {
  if (node.isAdded) return "A variable, or a field that the pack's module adds.";
  const itemType = (node.type ?? '').replace('[]', '');
  const doc = node.declared?.doc || viewSchema()[itemType]?.doc;
  if (doc) return doc;
  if (node.isListItem) return `An item of \`${node.parent!.key}\`.`;
  return node.declared ? '' : 'Data as the spec or the pack gives it.';
}

function typeOf(node: ViewNode): string {
  const value = node.value();
  if (node.type) return node.type;
  if (value instanceof Failure || value === undefined || value === null) return '';
  return Array.isArray(value) ? 'list' : typeof value;
}

export function detailsOf(node: ViewNode): FieldDetails {
  const value = node.value();
  const hasText = !isGroup(value) || value instanceof Failure;
  return {
    type: typeOf(node),
    description: descriptionOf(node),
    value: hasText ? shorten(textOf(value), LONGEST_VALUE) : undefined,
    usages: usagesOf(node),
  };
}
