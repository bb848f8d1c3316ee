import { convert } from './conversions.js';
import type { Features } from './features.js';
import { writeBody } from './request/body-choice.js';
import { writeMultipart, writeUrlEncoded } from './request/forms.js';
import { writeStyled } from './request/styles.js';
import { readMultipart } from './response/multipart.js';
import { readReply } from './response/reply.js';
import { readStream, writeSequence } from './response/streams.js';

/** For the clients that are not bundled operation by operation. */
export const ALL_FEATURES: Required<Features> = {
  writeStyled,
  writeUrlEncoded,
  writeMultipart,
  writeSequence,
  writeBody,
  readStream,
  readMultipart,
  readReply,
  convert,
};
