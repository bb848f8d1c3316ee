import type { Invalid } from '../api/index.js';

export {
  trailsControllerList as listTrails,
  trailsControllerCreate as createTrail,
  trailsControllerUploadPhoto as uploadPhoto,
  trailsControllerDownloadMap as downloadMap,
  trailsControllerReadTrack as readTrack,
  trailsControllerFollowLive as followLive,
  trailsControllerEchoDocument as echoDocument,
  trailsControllerMoveBooking as moveBooking,
} from '../api/index.js';

// Nest's decorators cannot give each item its own type.
export type Summit = (string | number)[];
export const NO_NOTE = null;
// A path variable that the spec does not declare is text.
export const LIVE_ID = '1';
export const asForm = <Fields>(body: Fields) => ({ body });
export const invalidFields = ({ message }: Invalid) => message.map((text) => text.split(' ')[0]);
