import type { AbstractControl } from '@angular/forms';
import { defer, throwError, type Observable } from 'rxjs';
import type { Shaped } from './shaped.js';

/** A form was submitted while it was not valid. */
export class ApiFormError extends Error {
  override readonly name = 'ApiFormError';
}

/** On subscription, sends a form's value if it is valid. Otherwise it marks the form as touched, and fails. */
export function submitForm<Parameters, Result>(
  form: AbstractControl & Shaped,
  send: (parameters: Parameters) => Observable<Result>,
): Observable<Result> {
  return defer(() => {
    if (!form.invalid && !form.pending) return send(form.sentValue() as Parameters);
    form.markAllAsTouched();
    return throwError(() => new ApiFormError('The form is not valid.'));
  });
}
