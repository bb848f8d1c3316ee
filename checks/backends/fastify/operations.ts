import type { PostTrailsResponses } from '../api/index.js';

export {
  getTrails as listTrails,
  postTrails as createTrail,
  postTrailsByIdPhotos as uploadPhoto,
  getTrailsByIdMap as downloadMap,
  getTrailsByIdTrack as readTrack,
  getTrailsByIdLive as followLive,
  postTrailsDocuments as echoDocument,
  putTrailsBookingsById as moveBooking,
} from '../api/index.js';

export type Summit = [string, number];
export const NO_NOTE = null;
export const LIVE_ID = 1;
export const invalidFields = ({ errors }: PostTrailsResponses[422]) => errors.map(({ field }) => field);
