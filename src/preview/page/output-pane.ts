// The generated files, with what the last save has changed in them.
import type { FileSummary, Origin, Row } from '../protocol.js';
import { byId, element } from './dom.js';
import { showHint, showOrigin } from './origin.js';
import { inTurn, load } from './requests.js';
import { RowList } from './row-list.js';

const SIGNS = { same: ' ', added: '+', removed: '−' };
const ROWS_AROUND_CHANGE = 4;

const filter = byId<HTMLInputElement>('filter');

let allFiles: FileSummary[] = [];
/** The file that the user has chosen, and the one whose lines have arrived. */
let wantedPath: string | undefined;
let shownPath: string | undefined;

const files = new RowList<FileSummary>(byId('files'), {
  draw: drawFile,
  onChoose({ path }) {
    wantedPath = path;
    updateLines();
  },
});

const lines = new RowList<Row>(byId('lines'), { draw: drawLine, onChoose: () => updateOrigin() });

function drawFile({ path, change }: FileSummary): HTMLElement {
  const nameStart = path.lastIndexOf('/') + 1;
  const row = element(
    'div',
    element('span.folder', path.slice(0, nameStart)),
    element('span.name', path.slice(nameStart)),
  );
  row.title = path;
  if (change !== 'same') row.append(element(`span.badge.${change}`, change));
  return row;
}

function drawLine([change, number, text]: Row): HTMLElement {
  const shownNumber = change === 'removed' ? '' : String(number);
  return element(`div.${change}`, element('span.number', shownNumber), element('span.sign', SIGNS[change]), text);
}

/** The index of the first row of each run of changed ones. */
function startsOfChanges(rows: Row[]): number[] {
  const isChanged = (index: number): boolean => index >= 0 && rows[index]![0] !== 'same';
  return [...rows.keys()].filter((index) => isChanged(index) && !isChanged(index - 1));
}

function showHeading(path: string | undefined, rows: Row[]): void {
  const counts = (['added', 'removed'] as const).flatMap((change) => {
    const total = rows.filter((row) => row[0] === change).length;
    return total ? [element(`span.badge.${change}`, `${SIGNS[change]}${total}`)] : [];
  });
  byId('file-name').textContent = path ?? '';
  byId('file-changes').replaceChildren(...counts);
  byId('next-change').hidden = !counts.length;
}

/** The row that now stands for the chosen one: the nearest with the same text, or else the one with its number. */
function findAgain(rows: Row[], chosen: Row | undefined): number {
  if (!chosen) return -1;
  const [, number, text] = chosen;
  const kept = rows.filter(([change]) => change !== 'removed');
  const alike = kept.filter((row) => row[2] === text);
  const [nearest = kept[number - 1]] = alike.sort((a, b) => Math.abs(a[1] - number) - Math.abs(b[1] - number));
  return nearest ? rows.indexOf(nearest) : -1;
}

const updateLines = inTurn(async () => {
  const path = wantedPath;
  const rows = (path && (await load<Row[]>('/file', [['path', path]]))) || [];
  const isSameFile = path === shownPath;
  shownPath = path;
  if (!isSameFile) byId('lines').scrollTo(0, 0);
  lines.show(rows, isSameFile ? findAgain(rows, lines.chosen) : -1);
  showHeading(path, rows);
  // The change that is nearest to where the user was looking.
  const middle = lines.middleIndex;
  const [nearest] = startsOfChanges(rows).sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
  if (nearest !== undefined) lines.reveal(nearest, ROWS_AROUND_CHANGE);
  updateOrigin();
}, showHint);

const updateOrigin = inTurn(async () => {
  if (shownPath === undefined) return showHint('There are no files. A --pack, --type or --template makes them.');
  if (!lines.items.length) return showHint('This file is empty.');
  if (!lines.chosen) return showHint('Choose a line to see the template line and the spec item that made it.');
  const [change, line] = lines.chosen;
  if (change === 'removed') return showHint('The last save removed this line.');
  const origin = await load<Origin>('/origin', [
    ['path', shownPath],
    ['line', line],
  ]);
  if (origin) showOrigin(origin);
}, showHint);

function listFiles(): void {
  const text = filter.value.trim().toLowerCase();
  const shown = allFiles.filter(({ path }) => path.toLowerCase().includes(text));
  const index = shown.findIndex(({ path }) => path === wantedPath);
  files.show(shown, index);
  files.reveal(index, 0);
}

/** The files that have changed come first. */
export function showFiles(summaries: FileSummary[]): void {
  allFiles = summaries.toSorted((a, b) => Number(a.change === 'same') - Number(b.change === 'same'));
  if (!allFiles.some(({ path }) => path === wantedPath)) wantedPath = allFiles[0]?.path;
  listFiles();
  updateLines();
}

/** `step` is 1 for the next change in the file, and -1 for the one before. Both go round. */
export function goToChange(step: 1 | -1): void {
  const starts = startsOfChanges(lines.items);
  if (step < 0) starts.reverse();
  const start = starts.find((index) => (index - lines.index) * step > 0) ?? starts[0];
  if (start === undefined) return;
  lines.choose(start);
  lines.reveal(start, ROWS_AROUND_CHANGE);
  lines.focus();
}

filter.addEventListener('input', listFiles);
filter.addEventListener('keydown', (event) => {
  if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
  event.preventDefault();
  files.focus();
});
byId('next-change').addEventListener('click', () => goToChange(1));
