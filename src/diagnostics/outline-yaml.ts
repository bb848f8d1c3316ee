import { EVENT_ID, getScalarValue, SCALAR_STYLE, type Event, type ScalarEvent } from 'js-yaml';
import { readYamlEvents } from '../json/yaml-events.js';
import { noChildren, type Span } from './outline.js';
import type { SourceText } from './problem.js';

interface EventLinks {
  /** For each event, the index of the first one after its value, with all that is inside that. */
  following: Int32Array;
  /** For the index of each alias, that of its anchor. */
  aliased: Map<number, number>;
}

function linkEvents(events: Event[], text: string): EventLinks {
  const following = new Int32Array(events.length);
  const aliased = new Map<number, number>();
  const anchors = new Map<string, number>();
  const open: number[] = [];
  events.forEach((event, index) => {
    following[index] = index + 1;
    if (event.type === EVENT_ID.POP) following[open.pop()!] = index + 1;
    else if (event.type !== EVENT_ID.SCALAR && event.type !== EVENT_ID.ALIAS) open.push(index);
    if (!('anchorStart' in event) || event.anchorStart < 0) return;
    const name = text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) aliased.set(index, anchors.get(name)!);
    else anchors.set(name, index);
  });
  return { following, aliased };
}

/** Outlines well-formed YAML. What an alias or a merge key brings in is placed at its anchor, where it is written. */
export function outlineYaml({ text, events: kept }: SourceText): Span {
  const events = (kept?.deref() as Event[] | undefined) ?? readYamlEvents(text, Infinity);
  const { following, aliased } = linkEvents(events, text);
  const after = (index: number): number => following[index]!;

  function scalarRange({ valueStart, valueEnd, style }: ScalarEvent): { start: number; end: number } {
    // Loading marks plain keys as quoted, so the style alone does not tell.
    const isQuoted =
      style === SCALAR_STYLE.SINGLE_QUOTED ? text[valueStart - 1] === "'" : style === SCALAR_STYLE.DOUBLE_QUOTED;
    const quote = Number(isQuoted);
    return { start: valueStart - quote, end: valueEnd + quote };
  }

  function spanAt(written: number, fallback: number): Span {
    const index = aliased.get(written) ?? written;
    const event = events[index];
    if (event?.type === EVENT_ID.MAPPING || event?.type === EVENT_ID.SEQUENCE) {
      let children: Map<string, Span> | undefined;
      const read = event.type === EVENT_ID.MAPPING ? fieldsAt : itemsAt;
      return { start: event.start, children: () => (children ??= read(index, event.start)) };
    }
    if (event?.type !== EVENT_ID.SCALAR || event.valueStart < 0) return { start: fallback, children: noChildren };
    return { ...scalarRange(event), children: noChildren };
  }

  function itemsAt(index: number, start: number): Map<string, Span> {
    const items = new Map<string, Span>();
    for (let item = index + 1; item < after(index) - 1; item = after(item)) {
      items.set(String(items.size), spanAt(item, start));
    }
    return items;
  }

  function fieldsAt(index: number, start: number): Map<string, Span> {
    const fields = new Map<string, Span>();
    for (let key = index + 1; key < after(index) - 1; key = after(after(key))) {
      const event = events[aliased.get(key) ?? key];
      if (event?.type !== EVENT_ID.SCALAR || event.valueStart < 0) continue;
      const name = getScalarValue(text, event);
      const span = spanAt(after(key), start);
      const isMerge = name === '<<' && event.style === SCALAR_STYLE.PLAIN;
      if (!isMerge) {
        fields.set(name, { ...span, key: scalarRange(event) });
        continue;
      }
      const isList = events[after(key)]?.type === EVENT_ID.SEQUENCE;
      for (const merged of isList ? span.children().values() : [span]) {
        for (const [mergedName, field] of merged.children()) if (!fields.has(mergedName)) fields.set(mergedName, field);
      }
    }
    return fields;
  }

  const content = events.findIndex((event) => event.type === EVENT_ID.MAPPING || event.type === EVENT_ID.SEQUENCE);
  return spanAt(Math.max(content, 1), 0);
}
