import { stringify } from '../json/stringify.js';
import { asString } from '../json/value.js';
import { CONSTRAINED_TYPES, NO_CONSTRAINTS } from '../types/constraints.js';
import type { Constraints, Type } from '../types/type.js';

const essence = (text: string): string => text.toLowerCase().replace(/[\s_.-]+/g, '');

const SHOWN_ORDER = [...CONSTRAINED_TYPES.keys()];
const inShownOrder = (a: string, b: string): number => SHOWN_ORDER.indexOf(a) - SHOWN_ORDER.indexOf(b);

/** What a TypeScript type cannot say about a value, as tags of a doc comment, each after a line break. */
function tagsOf({ kind, format, constraints, annotations }: Type, isDeprecated: boolean | undefined): string {
  let tags = format === undefined || kind === 'binary' ? '' : `\n@format ${format}`;
  if (constraints !== NO_CONSTRAINTS)
    for (const name of Object.keys(constraints).sort(inShownOrder)) {
      const limit = constraints[name as keyof Constraints];
      if (limit !== undefined) tags += limit === true ? `\n@${name}` : `\n@${name} ${limit}`;
    }
  const fallback = annotations.getOwn('default');
  if (fallback !== undefined) tags += `\n@default ${stringify(fallback)}`;
  return isDeprecated || annotations.getOwn('deprecated') === true ? `${tags}\n@deprecated` : tags;
}

export interface Commented {
  name: string;
  /** In place of the type's own. */
  description?: string | undefined;
  deprecated?: boolean;
}

/** The text of the doc comment on something of a type. A model that it refers to has its own. */
export function commentOn(type: Type, { name, description, deprecated }: Commented): string {
  const { annotations } = type;
  const text = description ?? asString(annotations.getOwn('description') ?? annotations.getOwn('title'));
  const written = text?.trim() ?? '';
  // Frameworks make a title of every name.
  const isRepeat = !written || (written.length < name.length * 2 + 2 && essence(written) === essence(name));
  const tags = tagsOf(type, deprecated);
  if (isRepeat) return tags.slice(1);
  return tags ? `${written}\n${tags}` : written;
}
