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
  /** Whether something else on these lines was reached, as the tag is in `{{#deprecated}}old{{/deprecated}}`. */
  isPartial: boolean;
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

/** The lines on which a token has more than white space. A comment counts for none. */
function linesOf({ source: { text } }: Template, [type, , start, end]: Token): number[] {
  if (type === '!' || type === '=') return [];
  const first = text.slice(0, start).split('\n').length;
  const lines = text.slice(start, end).split('\n');
  return lines.flatMap((line, index) => (line.trim() ? [first + index] : []));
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
    const missed = new Set<number>();
    for (const token of withInner(template.tokens)) {
      const lines = offsets.has(token[2]) ? reached : missed;
      for (const line of linesOf(template, token)) lines.add(line);
    }

    // A gap goes on across the lines that count for nothing: empty ones, comments and closing tags.
    const gaps: Gap[] = [];
    let open: Gap | undefined;
    for (const line of [...new Set([...reached, ...missed])].sort((a, b) => a - b)) {
      const isPartial = reached.has(line);
      if (!missed.has(line)) {
        open = undefined;
      } else if (open?.isPartial === isPartial) {
        open.last = line;
      } else {
        open = { file, first: line, last: line, isPartial };
        gaps.push(open);
      }
    }
    return gaps;
  }
}
