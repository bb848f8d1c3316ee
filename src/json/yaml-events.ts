import { parseEvents, YAMLException, type Event } from 'js-yaml';
import { findPadding, type Padding } from './yaml-indentation.js';

const OFFSETS = ['start', 'valueStart', 'valueEnd', 'anchorStart', 'anchorEnd', 'tagStart', 'tagEnd'];

/** The text with its padding, and the way from an offset in that back to the text as it is written. */
function pad(text: string, paddings: Padding[]): { padded: string; toWritten: (offset: number) => number } {
  let padded = '';
  let copied = 0;
  const ends = paddings.map(({ offset, spaces }) => {
    padded += text.slice(copied, offset) + ' '.repeat(spaces);
    copied = offset;
    return padded.length;
  });
  const toWritten = (offset: number): number => {
    // A binary search, after which `low` is the number of paddings that end at or before the offset.
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle]! <= offset) low = middle + 1;
      else high = middle;
    }
    const written = low ? offset - ends[low - 1]! + paddings[low - 1]!.offset : offset;
    // An offset inside a padding stands for the start of that line.
    return Math.min(written, paddings[low]?.offset ?? written);
  };
  return { padded: padded + text.slice(copied), toWritten };
}

/** Parses YAML whose brackets may be indented too little. Only a text that the parser refuses is looked at twice. */
export function readYamlEvents(text: string, maxDepth: number): Event[] {
  let paddings: Padding[];
  try {
    return parseEvents(text, { maxDepth });
  } catch (thrown) {
    paddings = thrown instanceof YAMLException ? findPadding(text) : [];
    if (!paddings.length) throw thrown;
  }
  const { padded, toWritten } = pad(text, paddings);
  try {
    const events = parseEvents(padded, { maxDepth });
    for (const event of events as unknown as Record<string, number>[]) {
      for (const key of OFFSETS) if (key in event) event[key] = toWritten(event[key]!);
    }
    return events;
  } catch (thrown) {
    if (!(thrown instanceof YAMLException)) throw thrown;
    return YAMLException.throwAt(text, toWritten(thrown.mark?.position ?? 0), thrown.reason);
  }
}
