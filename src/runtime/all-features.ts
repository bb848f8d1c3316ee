import type { Features } from './features.js';
import { writeMultipart, writeUrlEncoded } from './forms.js';
import { readStream, writeSequence } from './streams.js';
import { writeStyled } from './styles.js';

/** For the clients that are not bundled operation by operation. */
export const ALL_FEATURES: Required<Features> = {
  writeStyled,
  writeUrlEncoded,
  writeMultipart,
  writeSequence,
  readStream,
};
