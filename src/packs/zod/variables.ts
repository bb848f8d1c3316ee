import type { FORMATS } from '../../runtime/values/formats.js';

/** What the pack's variables ask of the schemas. */
export interface ZodSettings {
  /** The formats that are checked. */
  formats: typeof FORMATS;
  closedTypes: boolean;
  descriptions: boolean;
  defaults: boolean;
  queryText: boolean;
}
