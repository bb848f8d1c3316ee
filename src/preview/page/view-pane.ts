// The view as a tree. While there is a search, its matches are the tree's roots.
import type { Entry, FieldDetails, Listing, SearchResult } from '../protocol.js';
import { byId, element } from './dom.js';
import { showField } from './field.js';
import { inTurn, load, type Query } from './requests.js';
import { RowList } from './row-list.js';

/** In milliseconds. */
const TYPING_PAUSE = 150;

interface TreeRow {
  /** Stays the same from one save to the next. */
  id: string;
  parent: TreeRow | undefined;
  level: number;
  label: string;
  /** Absent in the row that offers more of a long list. */
  entry?: Entry;
}

const ROOT = 'root';

const search = byId<HTMLInputElement>('search');
const target = byId<HTMLSelectElement>('target');
const note = byId('search-note');

/** For each open row, the fewest children to show. */
const opened = new Map<string, number>();
/** What has been loaded of the current view. */
let listings = new Map<string, Listing>();
let matches: { text: string; result: SearchResult | undefined } | undefined;

const list = new RowList<TreeRow>(byId('tree'), { draw, onChoose: () => updateField(), onActivate: toggle });

function draw({ id, level, label, entry }: TreeRow): HTMLElement {
  const row = entry
    ? element('div', element('span.key', label), ' ', element(`span.value.${entry.tone}`, entry.summary))
    : element('div.more', label);
  row.style.setProperty('--level', String(level));
  row.setAttribute('aria-level', String(level + 1));
  if (entry?.canOpen) row.setAttribute('aria-expanded', String(opened.has(id)));
  return row;
}

function queryFor(path: string[]): Query {
  return [['target', Math.max(target.selectedIndex, 0)], ...path.map((key): Query[number] => ['key', key])];
}

async function childrenOf(path: string[], fewest: number): Promise<Listing> {
  const id = JSON.stringify(path);
  const listing = listings.get(id) ?? { entries: [], total: Infinity };
  listings.set(id, listing);
  while (listing.entries.length < Math.min(fewest, listing.total)) {
    const page = await load<Listing>('/view', [...queryFor(path), ['start', listing.entries.length]]);
    listing.entries.push(...(page?.entries ?? []));
    listing.total = page?.total ?? 0;
  }
  return listing;
}

/** A row, and the rows inside it if it is open. */
async function withInnerRows(row: TreeRow): Promise<TreeRow[]> {
  const isOpen = row.entry?.canOpen && opened.has(row.id);
  return isOpen ? [row, ...(await rowsInside(row))] : [row];
}

async function rowsInside(parent: TreeRow | undefined): Promise<TreeRow[]> {
  const id = parent?.id ?? ROOT;
  const level = parent ? parent.level + 1 : 0;
  const { entries, total } = await childrenOf(parent?.entry?.path ?? [], opened.get(id) ?? 1);
  const rows = entries.map((entry): TreeRow => {
    const label = entry.path.at(-1)!;
    return { id: `${id} ${JSON.stringify(label)}`, parent, level, label, entry };
  });
  if (total > entries.length) rows.push({ id: `${id} more`, parent, level, label: `${total - entries.length} more…` });
  return (await Promise.all(rows.map(withInnerRows))).flat();
}

function describeResult({ entries, isPartial }: SearchResult): string {
  const found = entries.length === 1 ? '1 match' : `${entries.length || 'No'} matches`;
  return isPartial ? `${found}. The search has its limits, so there may be more.` : `${found}.`;
}

async function matchingRows(text: string): Promise<TreeRow[]> {
  if (matches?.text !== text) {
    note.textContent = 'Searching…';
    matches = { text, result: await load<SearchResult>('/search', [...queryFor([]), ['text', text]]) };
  }
  const { result = { entries: [], isPartial: false } } = matches;
  note.textContent = describeResult(result);
  const rows = result.entries.map((entry): TreeRow => {
    return { id: JSON.stringify(entry.path), parent: undefined, level: 0, label: entry.path.join('.'), entry };
  });
  return (await Promise.all(rows.map(withInnerRows))).flat();
}

let isStale = false;

const updateTree = inTurn(
  async () => {
    const isRenewed = isStale;
    if (isRenewed) {
      listings = new Map();
      matches = undefined;
      isStale = false;
    }
    const text = search.value.trim();
    if (!text) note.textContent = '';
    const rows = text ? await matchingRows(text) : await rowsInside(undefined);
    const { chosen, index } = list;
    // The row that offered more gives way to the first of those.
    const wasMore = chosen && !chosen.entry && rows[index]?.parent?.id === chosen.parent?.id;
    list.show(rows, wasMore ? index : rows.findIndex(({ id }) => id === chosen?.id));
    if (isRenewed || wasMore) updateField();
  },
  (message) => (note.textContent = message),
);

const updateField = inTurn(
  async () => {
    const path = list.chosen?.entry?.path;
    const details = path && (await load<FieldDetails>('/field', queryFor(path)));
    if (details) showField(path, details);
  },
  (message) => (note.textContent = message),
);

function toggle({ id, parent, entry }: TreeRow): void {
  if (!entry) {
    const shown = listings.get(JSON.stringify(parent?.entry?.path ?? []))?.entries.length ?? 0;
    opened.set(parent?.id ?? ROOT, shown + 1);
  } else if (opened.has(id)) opened.delete(id);
  else if (entry.canOpen) opened.set(id, 1);
  updateTree();
}

function onTreeKey(event: KeyboardEvent): void {
  const row = list.chosen;
  if (!row || event.altKey || event.metaKey || !['ArrowLeft', 'ArrowRight'].includes(event.key)) return;
  event.preventDefault();
  const isOpen = opened.has(row.id);
  const opens = event.key === 'ArrowRight';
  if (opens !== isOpen) toggle(row);
  else if (opens) list.choose(list.index + 1);
  else list.choose(list.items.findIndex(({ id }) => id === row.parent?.id));
}

function reload(): void {
  isStale = true;
  updateTree();
}

export function showView(targets: string[]): void {
  const chosen = Math.min(Math.max(target.selectedIndex, 0), targets.length - 1);
  target.replaceChildren(...targets.map((name) => element('option', name)));
  target.selectedIndex = chosen;
  target.hidden = targets.length < 2;
  reload();
}

let typing: number | undefined;
search.addEventListener('input', () => {
  clearTimeout(typing);
  typing = window.setTimeout(updateTree, TYPING_PAUSE);
});
search.addEventListener('keydown', (event) => {
  if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
  event.preventDefault();
  list.focus();
});
target.addEventListener('change', reload);
byId('tree').addEventListener('keydown', onTreeKey);
