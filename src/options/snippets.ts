import { flawOfKey } from '../render/packs/snippets.js';
import { fields, OptionError, text, texts, type Check } from './checks.js';

const snippet: Check = (value, name) => {
  const flaw = flawOfKey(name.replace(/^.*?\btypes\./, ''));
  if (flaw) throw new OptionError(`In the option "${name}", ${flaw.join(' ')}`, name);
  if (typeof value !== 'object' || !value) return text(value, name);
  fields({ type: text, imports: texts })(value, name);
  text((value as { type?: unknown }).type, `${name}.type`);
};

export const checkSnippets = fields({}, snippet);
