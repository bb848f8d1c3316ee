// The forms that a name takes, and what decides them.
import type { Language, Role } from './language.js';

/** The names of one thing in each of their forms. A form is worked out for all things of a kind when it is first asked for. */
export interface NameForms<Item> {
  /** The name that the other forms are made from. */
  name(item: Item): string;
  memberName(item: Item): string;
  identifier(item: Item): string;
  typeName(item: Item): string;
  fileName(item: Item): string;
}

export interface FormRules<Item> {
  /** The name in the spec, or the one that was chosen in its place. */
  written: (item: Item) => string;
  rank?: (item: Item) => string;
  /** For a name without any letters. */
  fallback: string;
  reserved?: readonly string[];
  /** Further items, which get the names that the others leave. */
  later?: readonly Item[];
  /** With a language, its conventions for the `role` take the place of JavaScript's. Default: `variable`. */
  language?: Language | undefined;
  role?: Role;
  /** Whether items that want one name are told apart by words, as in `MinusCreated`, rather than by numbers. */
  spellsDifferences?: boolean;
}
