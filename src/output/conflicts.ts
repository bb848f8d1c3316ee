// The markers that git leaves in a file that it could not merge. https://git-scm.com/docs/git-merge#_how_conflicts_are_presented

const OPENING = /^<{7,}(?=\s|$)/m;

export const hasConflictMarkers = (text: string): boolean => text.includes('<<<<<<<') && OPENING.test(text);

type Section = 'common' | 'ours' | 'base' | 'theirs';

/** The section that each marker begins. */
const SECTIONS: Record<string, Section> = { '<': 'ours', '|': 'base', '=': 'theirs', '>': 'common' };

/** The text with every conflict settled for our side, and for theirs. The styles merge, diff3 and zdiff3 are known. */
export function sidesOf(text: string): [string, string] {
  // A base that had conflicts itself holds longer markers, and a project may have chosen another length.
  const length = OPENING.exec(text)?.[0].length;
  let ours = '';
  let theirs = '';
  let section: Section = 'common';
  for (const line of text.split(/(?<=\n)/)) {
    const marker = /^([<|=>])\1*(?=\s|$)/.exec(line)?.[0] ?? '';
    const isMarker = marker.length === length && (section !== 'common' || marker.startsWith('<'));
    if (isMarker) {
      section = SECTIONS[marker.charAt(0)]!;
      continue;
    }
    if (section === 'common' || section === 'ours') ours += line;
    if (section === 'common' || section === 'theirs') theirs += line;
  }
  return [ours, theirs];
}

/** A merge of lines, by git or by hand, may leave JSON with a comma too many or too few. */
export function withMendedCommas(json: string): string {
  const tokens = json.match(/"(?:\\.|[^"\\])*"|[{}[\]:]|[^\s{}[\]:,"]+|"/g) ?? [];
  let mended = '';
  let isAfterValue = false;
  for (const token of tokens) {
    if (isAfterValue && !'}]:'.includes(token)) mended += ',';
    mended += token;
    isAfterValue = !'{[:'.includes(token);
  }
  return mended;
}
