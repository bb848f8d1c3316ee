// Says which template lines and which items of the spec made a line of a file.
import type { OutputFile } from '../render/output.js';
import { packInfoOf } from '../render/pack-info.js';
import type { Job } from '../render/packs/prepared-pack.js';
import { offsetOfLine } from '../render/offset-of-line.js';
import type { Context } from '../render/template-context.js';
import { excerptAt } from './excerpt.js';
import { pairLines, splitLines } from './line-pairs.js';
import type { Origin, SpecItem, TemplateLine } from './protocol.js';
import type { SpecItems } from './spec-items.js';
import { partsOnLine, type Part } from './traced-lines.js';
import { traceOf } from './tracer.js';

/** Takes a line's index. */
export type OriginFinder = (index: number) => Origin;

// One line may be a whole list.
const MOST_PARTS = 100;
const MOST_SHOWN = 8;

const LINES_BEFORE = 2;

const unknown = (note: string): Origin => ({ templates: [], items: [], note });

function templateLineOf(part: Part): TemplateLine {
  const through = part.through.map((outer) => {
    const { file, line } = excerptAt(outer, 0);
    const [type, name] = outer.token;
    return { tag: type === '>' ? `{{> ${name}}}` : `{{#${name}}}`, file, line };
  });
  return { ...excerptAt(part, LINES_BEFORE), through };
}

/** The first of each. */
function distinct<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[] {
  const keys = items.map(keyOf);
  return items.filter((_, index) => keys.indexOf(keys[index]) === index);
}

/** A tag such as `{{api.title}}` reads an item that no section has entered. */
function contextOf({ token: [type, name], context }: Part): Context {
  const holderName = /^(\w+(?:\.\w+)*)\.\w+$/.exec(name)?.[1];
  return holderName && type !== 'text' && type !== '>' ? context.push(context.lookup(holderName)) : context;
}

/** The items that the parts have read, and then those around them. */
function itemsOf(parts: Part[], specItems: SpecItems): SpecItem[] {
  const tags = parts.filter(({ token }) => token[0] !== 'text');
  const contexts = new Set([...tags, ...parts].map(contextOf));
  const items = new Map<unknown, SpecItem>();
  // The loop also visits the contexts that it adds.
  for (const context of contexts) {
    if (context.parent) contexts.add(context.parent);
    const item = items.has(context.view) ? undefined : specItems.itemOf(context);
    if (item) items.set(context.view, item);
    if (items.size === MOST_SHOWN) break;
  }
  return [...items.values()];
}

function originOfParts(all: Part[], specItems: SpecItems): Origin {
  const visible = all.filter(({ isBlank }) => !isBlank);
  // A blank line belongs to what ends it, since an omitted line may have left its indentation before that.
  const parts = visible.length ? visible.slice(0, MOST_PARTS) : all.slice(-1);
  const templates = distinct(parts.map(templateLineOf), ({ file, line }) => `${file}:${line}`);
  return { templates: templates.slice(0, MOST_SHOWN), items: itemsOf(parts, specItems) };
}

/** What is left of a line whose layout, quotes or import ending has changed. */
const essenceOf = (line: string): string => line.replace(/\.[jt]s(?=['"])|[\s'";,]/g, '');

/** Follows a line of the finished file back to `made`, the text before a formatter or another step had it. */
function throughLaterSteps(made: string, finished: string, originOf: OriginFinder): OriginFinder {
  if (made === finished) return originOf;
  const partners = pairLines(splitLines(made).map(essenceOf), splitLines(finished).map(essenceOf));
  const cause = 'A formatter or another step has changed this file after it was rendered';
  return (index) => {
    const partner = partners[index];
    if (partner === undefined) return unknown(`${cause}, and the origin of this line is not known.`);
    return { ...originOf(partner), note: `${cause}, so the line was matched by its text.` };
  };
}

export function originsIn(file: OutputFile, specItems: SpecItems): OriginFinder {
  const job = packInfoOf(file)?.entry as Job | undefined;
  if (typeof job?.contents === 'string') {
    const source = { name: job.input, text: job.contents, format: 'text' } as const;
    return throughLaterSteps(source.text, file.contents, (index) => {
      const excerpt = excerptAt({ source, offset: offsetOfLine(source.text, index + 1) }, LINES_BEFORE);
      return { templates: [{ ...excerpt, through: [] }], items: [], note: 'The pack copies this file.' };
    });
  }
  const trace = traceOf(file);
  if (!trace) return () => unknown('No template has rendered this file, so the origin of this line is not known.');
  return throughLaterSteps(trace.text, file.contents, (index) => originOfParts(partsOnLine(trace, index), specItems));
}
