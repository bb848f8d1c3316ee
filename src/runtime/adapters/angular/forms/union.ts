// A tagged union is one control, which holds the whole value. Beside it stand a control for the tag and a form for the
// chosen member, and each side follows the other.
import { FormGroup, Validators, type AbstractControl, type ValidationErrors } from '@angular/forms';
import { own } from '../../../provided.js';
import { Rendered } from './rendered.js';
import { childrenOf, type ShapedControl, type UpdateOptions } from './shaped.js';
import { fingerprint, isRecord, type Shape } from './shapes.js';
import { Single, type ApiFormControl } from './single.js';

type FormOf<Member, Tag> = Member extends { tag: infer Tags; form: infer Form }
  ? Tag extends Tags
    ? Form
    : never
  : never;

/** A control for a tagged union. */
export type ApiFormUnion<Value, Member extends { tag: unknown; form: unknown }> = ApiFormControl<Value> & {
  /** Chooses the member. */
  readonly tag: ApiFormControl<Member['tag']>;
  /** The form of the member with this tag, while it is the chosen one. */
  member<Tag extends Member['tag']>(tag: Tag): FormOf<Member, Tag> | undefined;
};

type MemberForm = ShapedControl & { controls: Record<string, ShapedControl> };

/** The parent of the tag and the member. It passes on to the union what Angular tells a parent. */
class Parts extends FormGroup<Record<string, AbstractControl>> {
  union: Union | undefined;

  override updateValueAndValidity(options?: UpdateOptions): void {
    super.updateValueAndValidity(options);
    this.union?.followParts(options);
  }

  override markAsDirty(options?: UpdateOptions): void {
    super.markAsDirty(options);
    this.union?.markAsDirty(options);
  }

  override markAsTouched(options?: UpdateOptions): void {
    super.markAsTouched(options);
    this.union?.markAsTouched(options);
  }
}

/** Whether nothing is wrong but that a required text is empty, which a schema allows. */
function lacksOnlyText(control: AbstractControl): boolean {
  const errors = Object.keys(control.errors ?? {});
  return (
    errors.every((name) => name === 'required' && control.value === '') && childrenOf(control).every(lacksOnlyText)
  );
}

/** The fingerprints of the defaults that are being shown. */
const openDefaults = new Set<string>();

export class Union extends Single {
  readonly tag: Single;
  readonly #parts = new Parts({});
  readonly #rendered = new Rendered();
  readonly #createMember: (shape: Shape) => ShapedControl;
  /** Kept so that switching back brings back what was typed. */
  readonly #forms = new Map<Shape, MemberForm>();
  #chosen: { tag: unknown; form: MemberForm } | undefined;
  /** What the parts held when they last agreed with the value. */
  #agreed = '';
  /** Whether the value was set as a whole, and has not been changed through the parts since. */
  #isSetByCode = true;
  /** Whether this control is changing its parts, whose events it must then not follow. */
  #isWriting = false;

  constructor(shape: Shape, createMember: (shape: Shape) => ShapedControl) {
    super(shape);
    this.#createMember = createMember;
    this.tag = new Single({});
    if (shape.required && !shape.nullable) this.tag.addValidators(Validators.required);
    this.#parts.addControl('tag', this.tag);
    this.#show(this.value, { emitEvent: false });
    this.#parts.union = this;
    this.addValidators(() => this.#memberErrors());
    this.registerOnDisabledChange((isDisabled) =>
      this.#write(() => this.#parts[isDisabled ? 'disable' : 'enable']({ emitEvent: false })),
    );
    // As the first subscriber, so that the application's own find the new member.
    this.tag.valueChanges.subscribe(() => this.#write(() => this.#switch()));
    // `setErrors` and an asynchronous validator tell a parent in no other way.
    this.#parts.statusChanges.subscribe(() => {
      if (this.hasError('member') !== Boolean(this.#memberErrors())) this.followParts();
    });
  }

  member(tag: unknown): MemberForm | undefined {
    const chosen = this.#rendered.read(this.#chosen);
    return chosen?.tag === tag ? chosen?.form : undefined;
  }

  override setValue(value: unknown, options?: UpdateOptions): void {
    if (!this.#isWriting) this.#show(value, { emitEvent: options?.emitEvent !== false });
    super.setValue(value, options);
  }

  override markAllAsTouched(options?: UpdateOptions): void {
    this.#parts.markAllAsTouched(options);
  }

  override markAsUntouched(options?: UpdateOptions): void {
    this.#parts.markAsUntouched(options);
    super.markAsUntouched(options);
  }

  override markAsPristine(options?: UpdateOptions): void {
    this.#parts.markAsPristine(options);
    super.markAsPristine(options);
  }

  /** Takes the value of the parts if that has changed. Otherwise a value that code has set stays as it was given. */
  followParts({ emitEvent = true }: UpdateOptions = {}): void {
    if (this.#isWriting) return;
    this.#write(() => this.#switch());
    const value = this.#valueOfParts();
    if (fingerprint(value) === this.#agreed) return this.updateValueAndValidity({ emitEvent });
    this.#agreed = fingerprint(value);
    this.#isSetByCode = false;
    // Not through this class's own method, which would write the value back into the parts.
    super.setValue(value, { emitEvent });
  }

  #write(change: () => void): void {
    if (this.#isWriting) return;
    this.#isWriting = true;
    try {
      change();
    } finally {
      this.#isWriting = false;
    }
  }

  #valueOfParts(): unknown {
    if (!this.#chosen) return null;
    const { tag, form } = this.#chosen;
    return { ...(form.sentValue() as object), [this.shape.tagProperty!]: tag };
  }

  #memberErrors(): ValidationErrors | null {
    const { tag, form } = this.#chosen ?? {};
    if (!form || !this.isFilled || form.valid || form.disabled) return null;
    return this.#isSetByCode && !form.pending && lacksOnlyText(form) ? null : { member: { tag } };
  }

  /** A select gives any tag as text. One that no member has chooses none. */
  #choose(wanted: unknown): void {
    const isWanted = (tag: unknown): boolean => tag === wanted || String(tag) === wanted;
    const shape = this.shape.members!.find(({ tags }) => tags!.some(isWanted));
    if (shape && !this.#forms.has(shape)) this.#forms.set(shape, this.#createMember(shape) as MemberForm);
    this.#chosen = shape && { tag: shape.tags!.find(isWanted), form: this.#forms.get(shape)! };
    const { tag, form } = this.#chosen ?? {};
    if (form && form !== this.#parts.controls['member']) {
      if (this.disabled !== form.disabled) form[this.disabled ? 'disable' : 'enable']({ emitEvent: false });
      this.#parts.setControl('member', form, { emitEvent: false });
    }
    this.#rendered.update([tag, form]);
  }

  /** Goes to the member that the tag names. Fields of the same name keep what they were given. */
  #switch(): void {
    const before = this.#chosen;
    this.#choose(this.tag.value);
    if (!this.#chosen || this.#chosen.tag === before?.tag) return;
    const { tag, form } = this.#chosen;
    const filled = Object.entries(before?.form.controls ?? {}).filter(([, control]) => control.isFilled);
    const kept = Object.fromEntries(filled.map(([name, control]) => [name, control.sentValue()]));
    // This drops each field that the new member lacks, or that has another type there.
    form.safeSetValue({ ...kept, [this.shape.tagProperty!]: tag });
  }

  /** Writes a value into the tag and the member's form. */
  #show(value: unknown, options: UpdateOptions): void {
    // A default whose member contains this same union would be shown inside itself without end.
    const shownDefault = value === this.shape.default ? fingerprint(value) : '';
    const repeats = openDefaults.has(shownDefault);
    const tag = isRecord(value) && !repeats ? own(value, this.shape.tagProperty!) : undefined;
    if (shownDefault) openDefaults.add(shownDefault);
    try {
      this.#write(() => {
        this.#choose(tag);
        const form = this.#chosen?.form;
        for (const [shape, other] of this.#forms) if (other !== form) this.#forms.delete(shape);
        form?.setValue(undefined, { emitEvent: false });
        form?.safeSetValue(value, options);
        this.tag.setValue(this.#chosen?.tag ?? null, options);
      });
    } finally {
      if (!repeats) openDefaults.delete(shownDefault);
    }
    this.#agreed = fingerprint(this.#valueOfParts());
    this.#isSetByCode = true;
  }
}
