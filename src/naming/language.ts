/** How the words of a name are joined. `flat` is lower case with nothing between them. */
export const CASES = ['camel', 'pascal', 'snake', 'constant', 'kebab', 'flat'] as const;

export type Case = (typeof CASES)[number];

/** `member` is for properties, and `variable` for parameters and all else. */
export const ROLES = ['type', 'member', 'variable', 'operation', 'enumValue', 'file'] as const;

export type Role = (typeof ROLES)[number];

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
  literals: Record<'true' | 'false' | 'null' | 'list' | 'map' | 'entry' | 'separator', string> & {
    long?: string;
    emptyMap?: string;
    entrySeparator?: string;
    listOfNull?: string;
  };
  /** By kind, or by kind and format. `…` stands for the digits. */
  numbers: Record<string, string>;
  comment: CommentSyntax;
  docComment: CommentSyntax;
}
