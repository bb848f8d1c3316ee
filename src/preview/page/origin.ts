// Where the chosen line comes from.
import type { Excerpt, Origin, SpecItem, TemplateLine } from '../protocol.js';
import { byId, element, type Child } from './dom.js';

function placeOf({ file, line, column, rows }: Excerpt): HTMLElement {
  // In a minified file, the line alone says nothing.
  const isCut = rows.some(([number, text]) => number === line && text.startsWith('…'));
  return element('span.place', isCut ? `${file}:${line}:${column}` : `${file}:${line}`);
}

function drawExcerpt({ line, rows }: Excerpt): HTMLElement {
  const drawn = rows.map(([number, text]) =>
    element(number === line ? 'div.meant' : 'div', element('span.number', String(number)), text),
  );
  return element('pre.excerpt', ...drawn);
}

function card(isOpen: boolean, caption: Child[], ...contents: Child[]): HTMLElement {
  const details = element('details.card', element('summary.caption', ...caption), ...contents);
  details.toggleAttribute('open', isOpen);
  return details;
}

function drawTemplateLine(template: TemplateLine, index: number): HTMLElement {
  const through = template.through.map(({ tag, file, line }) =>
    element('p.through', 'through ', element('code', tag), ` in ${file}:${line}`),
  );
  return card(index === 0, [placeOf(template)], drawExcerpt(template), ...through);
}

function drawItem({ label, at }: SpecItem, isOpen: boolean): HTMLElement {
  const name = element('span.label', label);
  if (at) return card(isOpen, [name, ' ', placeOf(at)], drawExcerpt(at));
  return card(isOpen, [name], element('p.through', 'No single place in the spec is known for this item.'));
}

export function showHint(text: string): void {
  byId('origin').replaceChildren(element('p.hint', text));
}

export function showOrigin({ templates, items, note }: Origin): void {
  if (!templates.length) return showHint(note ?? 'The origin of this line is not known.');
  const firstWithPlace = items.find(({ at }) => at);
  const drawnItems = items.map((item) => drawItem(item, item === firstWithPlace));
  if (!items.length) drawnItems.push(element('p.hint', 'No item of the spec is around this line.'));
  byId('origin').replaceChildren(
    ...(note ? [element('p.caveat', note)] : []),
    element('div', element('h3', 'Template'), ...templates.map(drawTemplateLine)),
    element('div', element('h3', 'Spec'), ...drawnItems),
  );
}
