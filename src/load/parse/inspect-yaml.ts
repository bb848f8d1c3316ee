import { EVENT_ID, getScalarValue, SCALAR_STYLE, YAMLException, type Event, type ScalarEvent } from 'js-yaml';
import type { Problem, SourceText } from '../../diagnostics/problem.js';
import { quote } from '../../diagnostics/wording.js';
import { duplicateKey } from './json-problems.js';
import { limitExceeded, type Limits } from '../limits.js';

/** A collection that is being read, or what an anchor stands for. */
interface Tally {
  values: number;
  depth: number;
  isMapping: boolean;
  isOpen: boolean;
  children: number;
  keys?: Set<string>;
}

const openTally = (isMapping: boolean): Tally => ({ values: 1, depth: 0, isMapping, isOpen: true, children: 0 });
const SCALAR: Tally = { values: 1, depth: 0, isMapping: false, isOpen: false, children: 0 };

/** In a mapping, keys and values take turns. */
const expectsKey = ({ isMapping, children }: Tally): boolean => isMapping && children % 2 === 0;

/**
 * Goes through a parsed YAML stream before any value is built. It works out what aliases would expand to, and marks
 * keys as text, so that `1.10:` and `null:` keep their spelling. On request it also finds every repeated key.
 */
export function inspectEvents(events: Event[], source: SourceText, limits: Limits, findDuplicates: boolean): Problem[] {
  const { text } = source;
  const duplicates: Problem[] = [];
  const anchors = new Map<string, Tally>();
  const open: Tally[] = [];
  let parent = openTally(false);
  let expansion = 0;

  function add(child: Tally): void {
    parent.children++;
    parent.values += child.values;
    if (child.depth >= parent.depth) parent.depth = child.depth + 1;
  }

  function inspectKey(event: ScalarEvent): void {
    const { valueStart, valueEnd } = event;
    const isMerge = text.startsWith('<<', valueStart);
    if (isMerge) return;
    if (findDuplicates) {
      const key = getScalarValue(text, event);
      parent.keys ??= new Set();
      if (parent.keys.has(key)) duplicates.push(duplicateKey(source, key, valueStart, valueEnd - valueStart));
      parent.keys.add(key);
    }
    if (event.style === SCALAR_STYLE.PLAIN && event.fast) event.style = SCALAR_STYLE.SINGLE_QUOTED;
  }

  for (const event of events) {
    if (event.type === EVENT_ID.SCALAR) {
      if (expectsKey(parent)) inspectKey(event);
      if (event.anchorStart >= 0) anchors.set(text.slice(event.anchorStart, event.anchorEnd), SCALAR);
      add(SCALAR);
    } else if (event.type === EVENT_ID.POP) {
      const closed = parent;
      closed.isOpen = false;
      parent = open.pop()!;
      add(closed);
    } else if (event.type === EVENT_ID.ALIAS) {
      const name = text.slice(event.anchorStart, event.anchorEnd);
      const target = anchors.get(name) ?? SCALAR;
      const at = { source, offset: event.anchorStart - 1, length: name.length + 1 };
      if (target.isOpen)
        YAMLException.throwAt(text, at.offset, `the alias ${quote(name)} is used inside its own anchor`);
      expansion += target.values;
      if (expansion > limits.expansion) throw limitExceeded('expansion', limits, at);
      if (open.length + target.depth - 1 > limits.depth) throw limitExceeded('depth', limits, at);
      add(target);
    } else {
      if (expectsKey(parent) && 'start' in event)
        YAMLException.throwAt(text, event.start, 'a key cannot be an object or a list');
      open.push(parent);
      parent = openTally(event.type === EVENT_ID.MAPPING);
      if (event.type === EVENT_ID.DOCUMENT || event.anchorStart < 0) continue;
      anchors.set(text.slice(event.anchorStart, event.anchorEnd), parent);
    }
  }
  return duplicates;
}
