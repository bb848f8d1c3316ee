import { FormControl, Validators, type AbstractControl, type ValidatorFn } from '@angular/forms';
import { isBlank, validatorsOf, type Shape } from './shapes.js';

export interface UpdateOptions {
  onlySelf?: boolean;
  emitEvent?: boolean;
  /** Angular passes `false` with a value that comes from an input. */
  emitModelToViewChange?: boolean;
}

/** What every control in a generated form can do. */
export interface Shaped {
  readonly shape: Shape;
  /** Whether anything in it has been given a value, by the user or by code. A default does not count. */
  readonly isFilled: boolean;
  /** Sets whatever fits, leaves the rest as it is, and never throws. */
  safeSetValue(value: unknown, options?: UpdateOptions): void;
  /** Its value as it is sent, or `undefined` if it is left out. */
  sentValue(): unknown;
}

export type ShapedControl = AbstractControl & Shaped;

export const childrenOf = (control: AbstractControl): ShapedControl[] =>
  Object.values((control as { controls?: Record<string, ShapedControl> }).controls ?? {});

export const isSent = ({ shape, isFilled }: Shaped): boolean =>
  isFilled || (shape.required === true && !shape.nullable);

/** Angular's own would take an empty list for no value. */
const requireAny: ValidatorFn = ({ value }) => (isBlank(value) ? { required: true } : null);

const rules = new WeakMap<AbstractControl, { validators: ValidatorFn[]; apply: boolean }>();

function requiredRule({ required, nullable, type }: Shape): ValidatorFn[] {
  if (!required || nullable) return [];
  return [type ? Validators.required : requireAny];
}

/** Turns the validators of a control and of its children on or off. */
function applyRules(control: ShapedControl, isParentSent: boolean): void {
  const { shape } = control;
  const isSingle = control instanceof FormControl;
  const apply = isParentSent && (isSingle || isSent(control));
  const known = rules.get(control);
  if (known?.apply === apply) return;
  let validators = known?.validators;
  validators ??= isSingle ? [...requiredRule(shape), ...validatorsOf(shape)] : validatorsOf(shape);
  rules.set(control, { validators, apply });
  // Added and removed rather than set, so that the application's own validators stay.
  if (apply) control.addValidators(validators);
  else control.removeValidators(validators);
  for (const child of childrenOf(control)) applyRules(child, apply);
  control.updateValueAndValidity({ onlySelf: true, emitEvent: false });
}

/** Inside an optional object that is left empty nothing is required, so a control has its rules only while all around it is sent. */
export function refreshRules(container: ShapedControl): void {
  let isParentSent = true;
  for (let outer = container.parent as ShapedControl | null; outer?.shape; outer = outer.parent as ShapedControl | null)
    isParentSent &&= isSent(outer);
  applyRules(container, isParentSent);
  for (const child of childrenOf(container)) applyRules(child, rules.get(container)!.apply);
}
