// Text that is copied from a web page has no-break spaces, which look like plain ones and which YAML reads as text.
import { EVENT_ID, SCALAR_STYLE, YAMLException, type Event } from 'js-yaml';
import { error, warning, type Problem, type SourceText } from '../../diagnostics/problem.js';
import { readYamlEvents } from '../../json/yaml-events.js';

const SPACE = '\u00a0';
/** One in the indentation of a line, or after its dash or key. */
const IN_STRUCTURE = /^ *(?:- +)*(?:-|[^\s:]+:)?\u00a0/m;
const HINT = 'Replace it with a plain space.';

function parsesPast(text: string, offset: number, maxDepth: number): boolean {
  try {
    readYamlEvents(text, maxDepth);
    return true;
  } catch (thrown) {
    return thrown instanceof YAMLException && (thrown.mark?.position ?? 0) > offset;
  }
}

/** The no-break space that is to blame for a syntax error at `failedAt`, if plain spaces get the parser past it. */
export function findBreakingSpace(source: SourceText, failedAt: number, maxDepth: number): Problem | undefined {
  const { text } = source;
  const lineEnd = `${text}\n`.indexOf('\n', failedAt);
  const nearest = text.lastIndexOf(SPACE, lineEnd);
  if (nearest < 0 || !parsesPast(text.replaceAll(SPACE, ' '), lineEnd, maxDepth)) return undefined;
  // Some errors, such as a repeated key, are found only after parsing.
  if (parsesPast(text, lineEnd, maxDepth)) return undefined;
  const last = [...text.slice(0, lineEnd).matchAll(new RegExp(IN_STRUCTURE, 'gm'))].at(-1);
  const offset = last ? last.index + last[0].length - 1 : nearest;
  return error('syntax', { source, offset }, 'Invalid YAML: this is a no-break space (U+00A0).', HINT);
}

/** Warns of the first no-break space that has become part of a key or a text, since the errors that follow would puzzle. */
export function findSpaceReadAsText(source: SourceText, events: Event[]): Problem[] {
  const { text } = source;
  if (!text.includes(SPACE) || !IN_STRUCTURE.test(text)) return [];
  for (const event of events) {
    if (event.type !== EVENT_ID.SCALAR || event.style !== SCALAR_STYLE.PLAIN) continue;
    if (!text.slice(event.valueStart, event.valueEnd).includes(SPACE)) continue;
    const line = text.lastIndexOf('\n', event.valueStart) + 1;
    const found = IN_STRUCTURE.exec(text.slice(line, event.valueEnd));
    const message = 'This is a no-break space (U+00A0), which YAML reads as text and not as a space.';
    if (found) return [warning('syntax', { source, offset: line + found.index + found[0].length - 1 }, message, HINT)];
  }
  return [];
}
