// The script of the preview's page. It shows each state that the server sends.
import { count } from '../../diagnostics/wording.js';
import type { State } from '../protocol.js';
import { byId } from './dom.js';
import { copyFirstUsage } from './field.js';
import { goToChange, showFiles } from './output-pane.js';
import { showProblems } from './problems.js';
import { showView } from './view-pane.js';

const SHORTCUTS = new Map<string, () => void>([
  ['/', () => byId('search').focus()],
  ['f', () => byId('filter').focus()],
  ['c', copyFirstUsage],
  ['n', () => goToChange(1)],
  ['p', () => goToChange(-1)],
]);

let shown: State | undefined;

function describe({ status, files, outputEdition, milliseconds }: State): string {
  if (status === 'building') return 'Building…';
  if (status === 'failed') return 'The build failed';
  const total = files.filter(({ change }) => change !== 'removed').length;
  const changed = files.filter(({ change }) => change !== 'same').length;
  const built = `${count(total, 'file')} in ${Math.round(milliseconds)} ms`;
  if (outputEdition === 1) return built;
  return `${built}; the last save changed ${changed ? count(changed, 'file') : 'nothing'}`;
}

function showStatus(text: string, status: State['status']): void {
  byId('status').textContent = text;
  document.body.dataset.status = status;
}

function show(state: State): void {
  const subject = [state.spec, state.targets.join(', ')].filter(Boolean).join(' → ');
  byId('subject').textContent = subject;
  document.title = `${subject} – Preview`;
  showStatus(describe(state), state.status);
  if (state.status !== 'building') showProblems(state);
  if (state.outputEdition !== (shown?.outputEdition ?? 0)) showFiles(state.files);
  if (state.viewEdition !== (shown?.viewEdition ?? 0)) showView(state.targets);
  shown = state;
}

const events = new EventSource('/events');
events.addEventListener('message', ({ data }: MessageEvent<string>) => show(JSON.parse(data) as State));
events.addEventListener('error', () => {
  // The command may be started again, and then counts its editions from the start.
  shown = undefined;
  showStatus('The command has ended', 'failed');
});

document.addEventListener('keydown', (event) => {
  const isTyping = event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement;
  const shortcut = SHORTCUTS.get(event.key);
  if (!shortcut || isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  shortcut();
});
