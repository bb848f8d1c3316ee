import { FormControl } from '@angular/forms';
import { toConverted } from './converted.js';
import { withOffset } from './local-times.js';
import type { Shaped, UpdateOptions } from './shaped.js';
import { fitsControl, isBlank, toSent, type Shape } from './shapes.js';

/** A control for one value, which is null while it is empty. */
export type ApiFormControl<Value> = FormControl<Value | null> & Shaped;

// To the compiler `FormControl` is not a class, but it is one.
const Base = FormControl as new (state: unknown, options: object) => FormControl<unknown>;

function initialValue({ default: given, type, required }: Shape): unknown {
  // A checkbox that is not ticked has an answer already.
  const empty = type === 'boolean' && required ? false : null;
  return given ?? empty;
}

export class Single extends Base implements Shaped {
  readonly shape: Shape;
  #wasSet = false;
  #isClearing = false;

  constructor(shape: Shape) {
    super({ value: initialValue(shape), disabled: false }, { nonNullable: true });
    this.shape = shape;
  }

  get isFilled(): boolean {
    const { value, shape } = this;
    if (!this.#wasSet || this.disabled) return false;
    if (value === null) return shape.nullable === true;
    if (value !== '') return value !== undefined;
    // A cleared input means the empty string only where the schema takes that.
    const mayRefuseEmpty = shape.required || shape.minLength || shape.pattern || shape.enum || shape.format;
    return shape.type === 'string' && !mayRefuseEmpty;
  }

  override setValue(value: unknown, options?: UpdateOptions): void {
    this.#wasSet = !this.#isClearing;
    const { convertedTo, format } = this.shape;
    if (convertedTo) return super.setValue(toConverted(value, convertedTo) ?? value, options);
    // A local time from code stays until it is sent, since Angular's own accessor could not show it with an offset.
    const isFromInput = options?.emitModelToViewChange === false;
    super.setValue(isFromInput ? withOffset(value, format) : value, options);
  }

  override reset(value?: unknown, options?: UpdateOptions): void {
    this.#isClearing = value === undefined;
    super.reset(value, options);
    this.#isClearing = false;
  }

  safeSetValue(value: unknown, options?: UpdateOptions): void {
    if (fitsControl(value, this.shape)) this.setValue(value, options);
  }

  sentValue(): unknown {
    const { value, shape } = this;
    if (this.isFilled || (shape.required && !isBlank(value))) return toSent(value, shape);
    if (!shape.nullable) return undefined;
    const wasCleared = this.#wasSet && this.enabled;
    return shape.required || wasCleared ? null : undefined;
  }
}
