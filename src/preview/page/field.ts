// What a field of the view means, and the mustache for it.
import type { FieldDetails, Usage } from '../protocol.js';
import { byId, element, withCode } from './dom.js';

/** In milliseconds. */
const CONFIRMATION_TIME = 1500;

const UNREADABLE = 'No tag can name this field. In a pack, read it in a field of your `pack.mjs`.';

async function copy(code: HTMLElement, button: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = 'Copied';
  } catch {
    getSelection()?.selectAllChildren(code);
    button.textContent = 'Now press Ctrl-C';
  }
  setTimeout(() => (button.textContent = 'Copy'), CONFIRMATION_TIME);
}

function drawUsage({ where, mustache }: Usage): HTMLElement {
  const code = element('pre', mustache);
  const button = element('button', 'Copy');
  button.setAttribute('aria-live', 'polite');
  button.title = where;
  button.addEventListener('click', () => void copy(code, button));
  return element('div.card.usage', element('div.caption', element('span', where), button), code);
}

export function showField(path: string[], { type, description, value, usages }: FieldDetails): void {
  const parts = [element('h3.path', path.join('.'), ' ', element('span.type', type))];
  if (description) parts.push(element('p', ...withCode(description)));
  if (value) parts.push(element('pre.full-value', value));
  if (!usages.length) parts.push(element('p.hint', ...withCode(UNREADABLE)));
  byId('field').replaceChildren(...parts, ...usages.map(drawUsage));
}

export function copyFirstUsage(): void {
  byId('field').querySelector('button')?.click();
}
