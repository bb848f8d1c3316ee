// Which lines of a pack's own templates no spec has reached.
import path from 'node:path';
import type { Settings } from '../../options/settings.js';
import { readClassTemplates } from '../../render/class-template.js';
import type { RenderObserver } from '../../render/observer.js';
import { BUILT_IN_HELPERS } from '../../render/packs/helpers.js';
import { listPack, MANIFEST } from '../../render/packs/locations.js';
import { readPackText } from '../../render/packs/pack.js';
import { TemplateFiles } from '../../render/template-files.js';
import { innerTokens, parseTemplate, type Template, type Token } from '../../render/template.js';

/** Lines from `first` to `last`, counted from 1. */
export interface Gap {
  file: string;
  first: number;
  last: number;
  /** Set for a line on which something else was reached, as the tag is in `{{#isOld}}old{{/isOld}}`: where the gap starts. */
  column?: number;
}

/** The templates in the pack's folder, or the single one. Those of a pack inside that folder belong to that pack. */
export function ownTemplates({ targets, read }: Settings): Template[] {
  const { target } = targets[0]!;
  const reader = new TemplateFiles(new Set(), [], read.encoding);
  if (target.kind === 'template') return [...readClassTemplates(target.template, reader).values()];
  if (target.kind !== 'pack') return [];
  const files = [...listPack(target.pack.folder, new Set())];
  const innerPacks = files.filter(([name]) => name.endsWith(`/${MANIFEST}`)).map(([name]) => path.posix.dirname(name));
  return files
    .filter(([name]) => name.endsWith('.mustache') && !innerPacks.some((inner) => name.startsWith(`${inner}/`)))
    .map(([, file]) => parseTemplate(readPackText(file, reader)));
}

/** Where a token starts on each line on which it has more than white space. A comment counts for none. */
function linesOf({ source: { text } }: Template, [type, , start, end]: Token): { line: number; column: number }[] {
  if (type === '!' || type === '=') return [];
  const before = text.slice(0, start).split('\n');
  const firstColumn = before.at(-1)!.length + 1;
  const lines = text.slice(start, end).split('\n');
  return lines.flatMap((part, index) => {
    return part.trim() ? [{ line: before.length + index, column: index ? 1 : firstColumn }] : [];
  });
}

const withInner = (tokens: Token[]): Token[] => tokens.flatMap((token) => [token, ...withInner(innerTokens(token))]);

export class Coverage implements RenderObserver {
  readonly #templates: Template[];
  /** For each file, the offsets of the tokens that were reached. Each spec parses the templates anew. */
  readonly #reached: Map<string, Set<number>>;

  constructor(templates: Template[]) {
    this.#templates = templates;
    this.#reached = new Map(templates.map(({ source }) => [source.name, new Set()]));
  }

  onToken({ source, standsAt }: Template, token: Token): void {
    const reached = this.#reached.get(source.name);
    if (!reached || standsAt) return;
    reached.add(token[2]);
    // A helper such as `json` reads the variable inside it without rendering it.
    const isHelper = token[0] === '#' && Object.hasOwn(BUILT_IN_HELPERS, token[1]);
    if (isHelper) for (const inner of innerTokens(token)) reached.add(inner[2]);
  }

  gaps(): Gap[] {
    return this.#templates.flatMap((template) => this.#gapsIn(template));
  }

  #gapsIn(template: Template): Gap[] {
    const file = template.source.name;
    const offsets = this.#reached.get(file)!;
    const reached = new Set<number>();
    // For each line, the column of the first token that was not reached.
    const missed = new Map<number, number>();
    for (const token of withInner(template.tokens)) {
      for (const { line, column } of linesOf(template, token)) {
        if (offsets.has(token[2])) reached.add(line);
        else if (!missed.has(line)) missed.set(line, column);
      }
    }

    // A gap goes on across the lines that count for nothing: empty ones, comments and closing tags.
    const gaps: Gap[] = [];
    let open: Gap | undefined;
    for (const line of [...new Set([...reached, ...missed.keys()])].sort((a, b) => a - b)) {
      const column = missed.get(line);
      if (reached.has(line)) {
        open = undefined;
        if (column) gaps.push({ file, first: line, last: line, column });
      } else if (open) {
        open.last = line;
      } else {
        open = { file, first: line, last: line };
        gaps.push(open);
      }
    }
    return gaps;
  }
}
