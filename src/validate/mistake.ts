import type { DiagnosticCode } from '../diagnostics/codes.js';
import { quote } from '../diagnostics/wording.js';
import type { Path } from '../json/pointer.js';

/** Something wrong at a path in the joined document. */
export interface Mistake {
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
}

/** How a message names the value at a path. */
export function subjectAt(path: Path): string {
  const [parent, key] = [path.at(-2), path.at(-1)];
  if (key === undefined) return 'The document';
  const isItem = /^\d{1,2}$/.test(key) && parent !== undefined && parent !== 'properties';
  return isItem ? `This item of ${quote(parent)}` : quote(key);
}
