// Value accessors for the inputs whose value Angular's own would take for text.
import { DestroyRef, Directive, ElementRef, inject, type AfterContentInit } from '@angular/core';
import { FormArrayName, NgControl, type ControlValueAccessor } from '@angular/forms';
import { toLocalText } from './local-times.js';

@Directive()
export abstract class InputAccessor implements ControlValueAccessor {
  protected readonly input = inject<ElementRef<HTMLInputElement>>(ElementRef).nativeElement;
  protected onChange: (value: unknown) => void = () => undefined;
  protected onTouched: () => void = () => undefined;

  constructor() {
    const control = inject(NgControl, { self: true, optional: true });
    if (control) control.valueAccessor = this;
  }

  abstract writeValue(value: unknown): void;

  registerOnChange(onChange: (value: unknown) => void): void {
    this.onChange = onChange;
  }

  registerOnTouched(onTouched: () => void): void {
    this.onTouched = onTouched;
  }

  setDisabledState(isDisabled: boolean): void {
    this.input.disabled = isDisabled;
  }
}

/** Gives a control the chosen file, and a list, bound with `formArrayName`, all the chosen files. */
@Directive({
  selector: 'input[type=file][formControlName], input[type=file][formControl], input[type=file][formArrayName]',
  standalone: true,
  host: { '(change)': 'choose()', '(blur)': 'onTouched()' },
})
export class ApiFileInput extends InputAccessor implements AfterContentInit {
  readonly #list = inject(FormArrayName, { self: true, optional: true });
  readonly #destroyRef = inject(DestroyRef);

  // Angular connects accessors only to single controls.
  ngAfterContentInit(): void {
    const list = this.#list?.control;
    if (!list) return;
    this.onTouched = () => list.markAsTouched();
    this.onChange = (files) => {
      list.markAsDirty();
      list.setValue([files ?? []].flat());
    };
    this.setDisabledState(list.disabled);
    const subscription = list.valueChanges.subscribe((files) => {
      this.writeValue(files);
      this.setDisabledState(list.disabled);
    });
    this.#destroyRef.onDestroy(() => subscription.unsubscribe());
  }

  /** The input is emptied once it names a file that the control no longer holds. */
  writeValue(value: unknown): void {
    const held: unknown[] = [value].flat();
    if (!this.#files().every((file) => held.includes(file))) this.input.value = '';
  }

  protected choose(): void {
    const files = this.#files();
    this.onChange(files.length && this.input.multiple ? files : (files[0] ?? null));
  }

  #files(): File[] {
    return Array.from(this.input.files ?? []);
  }
}

/** Shows a `Date`, or the text of an instant, in the user's local time. */
@Directive({
  selector: 'input[type=datetime-local][formControlName], input[type=datetime-local][formControl]',
  standalone: true,
  host: { '(input)': 'onChange(input.value || null)', '(blur)': 'onTouched()' },
})
export class ApiDateTimeInput extends InputAccessor {
  writeValue(value: unknown): void {
    this.input.value = toLocalText(value);
  }
}
