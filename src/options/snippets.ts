import { flawOfKey, schemaOfSnippets, SNIPPET_DOCS } from '../render/packs/snippets.js';
import { checkFields, described, fields, needing, OptionError, rule, text, texts, type Check } from './checks.js';

const withImports = needing(
  'type',
  fields({ type: described(SNIPPET_DOCS.type, text), imports: described(SNIPPET_DOCS.imports, texts) }),
);

const snippet: Check = (value, name) => {
  const flaw = flawOfKey(name.replace(/^.*?\btypes\./, ''));
  if (flaw) throw new OptionError(`In the option "${name}", ${flaw.join(' ')}`, name);
  if (typeof value !== 'object' || !value) return text(value, name);
  withImports(value, name);
};

export const checkSnippets = rule(
  (value, name) => checkFields(value, name, {}, snippet),
  () => schemaOfSnippets({ anyOf: [text.schema(), withImports.schema()] }),
);
