/** How the words of a name are joined. `flat` is lower case with nothing between them. */
export const CASES = ['camel', 'pascal', 'snake', 'constant', 'kebab', 'flat'] as const;

export type Case = (typeof CASES)[number];

/** `member` is for properties, and `variable` for parameters and all else. */
export const ROLES = ['type', 'member', 'variable', 'operation', 'enumValue', 'file'] as const;

export type Role = (typeof ROLES)[number];

/** The forms of literals that only some languages need. */
export const SPECIAL_LITERALS = [
  ...(['long', 'lowestLong', 'unsignedLong', 'bigInteger'] as const),
  ...(['emptyMap', 'entrySeparator', 'listOfNull', 'anyType', 'enumItem', 'nullableItem'] as const),
];

export interface CommentSyntax {
  start?: string;
  /** Before each line. */
  line?: string;
  end?: string;
  /** What may not stand in a comment, and what takes its place. */
  replace?: Record<string, string>;
}

/** A target language as data. docs/languages.md describes each field. */
export interface Language {
  extensions: string[];
  /** A file may also be named as its `type` is. */
  names: Record<Exclude<Role, 'file'>, Case> & { file: Case | 'type' };
  keywords: string[];
  reservedTypes: string[];
  reservedMembers: string[];
  initialisms: string[];
  membersDifferFromType: boolean;
  operationsIgnoreCase: boolean;
  asciiNames: boolean;
  /** What stands for a character, or a few, inside double quotes. */
  escapes: Record<string, string>;
  /** For a control character, with `XXXX` for its code in hexadecimal or `OOO` in octal. */
  controlEscape: string;
  /** `…` stands for the items, and in `entry` for the key and then the value. */
  literals: Record<'true' | 'false' | 'null' | 'list' | 'map' | 'entry' | 'separator', string> &
    Partial<Record<(typeof SPECIAL_LITERALS)[number], string>>;
  /** By kind, or by kind and format. `…` stands for the digits. */
  numbers: Record<string, string>;
  comment: CommentSyntax;
  docComment: CommentSyntax;
  /** What gives a line comment a meaning if the comment starts with it. */
  directives: string[];
  /** Whether `coding:` in a comment on a file's first two lines declares its encoding. */
  encodingComments: boolean;
}
