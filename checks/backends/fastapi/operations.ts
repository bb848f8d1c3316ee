import type { HTTPValidationError } from '../api/index.js';

export {
  listTrailsTrailsGet as listTrails,
  createTrailTrailsPost as createTrail,
  uploadPhotoTrailsIdPhotosPost as uploadPhoto,
  downloadMapTrailsIdMapGet as downloadMap,
  readTrackTrailsIdTrackGet as readTrack,
  followLiveTrailsIdLiveGet as followLive,
  echoDocumentTrailsDocumentsPost as echoDocument,
  moveBookingTrailsBookingsIdPut as moveBooking,
} from '../api/index.js';

export type Summit = [string, number];
// With Pydantic 1, the spec does not say that an Optional may be null.
export const NO_NOTE = undefined;
export const LIVE_ID = 1;
export const asForm = <Fields>(body: Fields) => ({ body });
export const invalidFields = ({ detail }: HTTPValidationError) => detail?.map(({ loc }) => loc.at(-1));
