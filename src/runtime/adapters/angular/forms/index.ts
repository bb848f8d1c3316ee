export { ApiFormArray, ApiFormGroup, ApiFormRecord } from './containers.js';
export type { Shape as ApiFormShape } from './shapes.js';
export type { ApiFormControl } from './single.js';
export { ApiFormError, submitForm } from './submit.js';
export type { ApiFormUnion } from './union.js';
