import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { count } from '../../diagnostics/wording.js';
import type { State } from '../protocol.js';
import { byId, element } from './dom.js';

function drawProblem({ severity, code, message, hint, file, line, column, frame }: Diagnostic): HTMLElement {
  const place = element('span.place', `${file}:${line}:${column}`);
  const words = element('div', element('p.message', message), element('p', place, ' ', element('span.type', code)));
  if (hint) words.append(element('p', hint));
  return element(`div.problem.${severity}`, words, frame ? element('pre', frame) : '');
}

export function showProblems({ diagnostics, errors, warnings, outputEdition }: State): void {
  const box = byId<HTMLDetailsElement>('problems');
  const hadErrors = box.classList.contains('has-errors');
  box.hidden = !diagnostics.length;
  box.classList.toggle('has-errors', errors > 0);
  // Warnings stay out of the way until they are asked for.
  if (errors || hadErrors) box.open = errors > 0;

  const counts = [errors && count(errors, 'error'), warnings && count(warnings, 'warning')].filter(Boolean);
  const sentences = [`${counts.join(' and ')}.`];
  if (errors + warnings > diagnostics.length) sentences.push(`These are the first ${diagnostics.length}.`);
  if (errors && outputEdition) sentences.push('The files below are from the last good build.');
  byId('problem-count').textContent = sentences.join(' ');
  byId('problem-list').replaceChildren(...diagnostics.map(drawProblem));
}
