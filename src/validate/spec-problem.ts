import type { DiagnosticCode } from '../diagnostics/codes.js';
import { quote } from '../diagnostics/wording.js';
import type { Path } from '../json/pointer.js';

/** Something wrong at a path in the joined document. */
export interface SpecProblem {
  code: DiagnosticCode;
  path: Path;
  message: string;
  hint?: string | undefined;
  atKey?: boolean;
  isWarning?: boolean;
  /** For a misspelt field: its right name. */
  meant?: string | undefined;
  /** The path of the key whose absence is the cause. */
  missing?: Path;
  /** Other fields of the same object that this report stands for. */
  covers?: string[];
  /** The fields of which one is missing, or those that exclude each other. */
  fields?: string[];
  /** For an unknown field: whether the same kind of object has it in another form. */
  isInapplicable?: boolean;
  /** What a rule has found, where that decides whether it is tolerated. */
  finding?: 'foreign-template' | 'undeclared-variable' | 'unused-path-parameter' | 'identical-parameter';
  /** For a wrong type: the types that are allowed. */
  wanted?: string[];
  /** For a tolerated problem: how it is read. */
  reading?: string;
}

/** How a message names the value at a path. */
export function subjectAt(path: Path): string {
  const parent = path.at(-2);
  const key = path.at(-1);
  if (key === undefined) return 'The document';
  const isItem = /^\d{1,2}$/.test(key) && parent !== undefined && parent !== 'properties';
  return isItem ? `This item of ${quote(parent)}` : quote(key);
}
