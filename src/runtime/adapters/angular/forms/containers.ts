// The groups, arrays and maps of a form. They know their children's shapes, so they make and drop children to fit a value.
import { FormArray, FormGroup, FormRecord, type AbstractControl } from '@angular/forms';
import { own } from '../../../provided.js';
import { Rendered } from './rendered.js';
import { childrenOf, isSent, refreshRules, type Shaped, type ShapedControl, type UpdateOptions } from './shaped.js';
import { fingerprint, isRecord, type Shape } from './shapes.js';
import { Single } from './single.js';
import { Union } from './union.js';

type Mode = 'setValue' | 'patchValue' | 'reset' | 'safeSetValue';

const QUIETLY = { emitEvent: false };

/** What a container does about a value. Each kind says how it gets the children that the value needs. */
interface Container extends ShapedControl {
  /** Whether code has given it a value, which may be empty or null. */
  given: 'value' | 'null' | undefined;
  /** Adds and removes children, so that there is one for each part of the value. */
  fit(value: Record<string, unknown> | unknown[] | undefined, mode: Mode): void;
}

/** The value of each container that holds just its default, as JSON. */
const defaultItems = new WeakMap<Container, string | undefined>();

/** The values that are being set. One that contains itself is not entered again. */
const open = new Set<unknown>();

/** Even reading a value can throw, and `safeSetValue` then goes on with the next. */
function attempt(mode: Mode, step: () => void): void {
  try {
    step();
  } catch (error) {
    if (mode !== 'safeSetValue') throw error;
  }
}

/** Angular would take an inherited `constructor` for a control of that name, but it needs this one method. */
function controlsOf<Controls>(entries: [string, ShapedControl][]): Controls {
  const prototype = Object.create(null, {
    hasOwnProperty: Object.getOwnPropertyDescriptor(Object.prototype, 'hasOwnProperty')!,
  }) as object;
  return Object.assign(Object.create(prototype) as object, Object.fromEntries(entries)) as Controls;
}

const namedChildren = (container: Container): [string, ShapedControl][] =>
  Object.entries((container as unknown as { controls: Record<string, ShapedControl> }).controls);

function kindOfGiven(given: unknown): Container['given'] {
  if (given === undefined) return undefined;
  return given === null ? 'null' : 'value';
}

/** What `setValue`, `patchValue`, `reset` and `safeSetValue` do in each kind of container. */
function assign(container: Container, given: unknown, mode: Mode, options: UpdateOptions = {}): void {
  const { shape } = container;
  const isMerge = mode === 'patchValue' || mode === 'safeSetValue';
  const fits = (value: unknown): value is Record<string, unknown> | unknown[] =>
    shape.type === 'array' ? Array.isArray(value) : isRecord(value);
  if (open.has(given)) return;
  if (given !== null && !fits(given)) {
    if (isMerge) return;
    const expected = shape.type === 'array' ? 'an array' : 'an object';
    if (given !== undefined) throw new TypeError(`This control takes ${expected}.`);
  }

  const offered = given === undefined ? shape.default : given;
  const value = fits(offered) ? offered : undefined;
  const inner = { ...options, onlySelf: true };
  if (value) open.add(value);
  try {
    container.given = kindOfGiven(given);
    attempt(mode, () => container.fit(value, mode));
    for (const [key, child] of namedChildren(container)) {
      attempt(mode, () => {
        const item = own(value as Record<string, unknown> | undefined, key);
        if (item !== undefined) child[mode](item, inner);
        else if (!isMerge || !value) child.reset(undefined, inner);
      });
    }
  } finally {
    open.delete(value);
  }
  // The items of a default are shown, but not sent unless they are changed.
  const holdsDefault = given === undefined && value !== undefined;
  defaultItems.set(container, holdsDefault ? fingerprint(container.getRawValue()) : undefined);
  if (mode === 'reset') {
    container.markAsPristine(options);
    container.markAsUntouched(options);
  }
  container.updateValueAndValidity(options);
}

function isFilled(container: Container): boolean {
  const asDefault = defaultItems.get(container);
  if (asDefault !== undefined) return asDefault !== fingerprint(container.getRawValue());
  const children = childrenOf(container);
  if (container.disabled && children.length) return false;
  // An object is filled by its fields, but a list also by having an item, or by being emptied.
  if (container.shape.type === 'object') return children.some((child) => child.isFilled);
  return children.length > 0 || container.given === 'value';
}

function sentValue(container: Container, collect: (entries: [string, unknown][]) => unknown): unknown {
  const { shape, given } = container;
  if (!isSent(container)) {
    const sendsNull = shape.nullable && (shape.required || given === 'null');
    return sendsNull ? null : undefined;
  }
  const entries = namedChildren(container).map(([key, child]): [string, unknown] => [key, child.sentValue()]);
  return collect(entries.filter(([, value]) => value !== undefined));
}

function createControl(shape: Shape): ShapedControl {
  if (shape.type === 'object') return new ApiFormGroup(shape);
  if (shape.type === 'array') return new ApiFormArray(shape);
  if (shape.type === 'map') return new ApiFormRecord(shape);
  return shape.members ? new Union(shape, createControl) : new Single(shape);
}

const createItem = ({ item }: Shape): ShapedControl => createControl({ ...item, required: true });

/** One of Angular's three classes with a container's own methods. It changes nothing else, so a bundler can drop it. */
function shaped<Base>(base: Base): Base {
  abstract class ShapedContainer extends (base as typeof FormGroup)<Record<string, AbstractControl>> {
    readonly #children = new Rendered();

    constructor(initial: Record<string, AbstractControl>) {
      super(initial);
      let { controls } = this;
      Object.defineProperty(this, 'controls', {
        get: () => this.#children.read(controls),
        set: (given: typeof controls) => (controls = given),
      });
    }

    get isFilled(): boolean {
      return isFilled(this as never);
    }

    override setValue(value: unknown, options?: UpdateOptions): void {
      assign(this as never, value, 'setValue', options);
    }

    override patchValue(value: unknown, options?: UpdateOptions): void {
      assign(this as never, value, 'patchValue', options);
    }

    override reset(value?: unknown, options?: UpdateOptions): void {
      assign(this as never, value, 'reset', options);
    }

    safeSetValue(value: unknown, options?: UpdateOptions): void {
      assign(this as never, value, 'safeSetValue', options);
    }

    override updateValueAndValidity(options?: UpdateOptions): void {
      // Angular validates in its constructors, before there is a shape.
      if ((this as Partial<Shaped>).shape) {
        refreshRules(this as never);
        this.#children.update(childrenOf(this));
      }
      super.updateValueAndValidity(options);
    }
  }
  return ShapedContainer as Base;
}

const ShapedGroup: typeof FormGroup = /* @__PURE__ */ shaped(FormGroup);
const ShapedArray: typeof FormArray = /* @__PURE__ */ shaped(FormArray);
const ShapedRecord: typeof FormRecord = /* @__PURE__ */ shaped(FormRecord);

export class ApiFormGroup<Controls extends { [Key in keyof Controls]: AbstractControl }>
  extends ShapedGroup<Controls>
  implements Shaped
{
  declare readonly isFilled: boolean;
  declare safeSetValue: Shaped['safeSetValue'];
  readonly shape: Shape;
  given: Container['given'];

  constructor(shape: Shape) {
    const fields = Object.entries(shape.fields!()).filter(([, field]) => !field.deferred);
    super(controlsOf(fields.map(([name, field]) => [name, createControl(field)])));
    this.shape = shape;
    if (shape.default === undefined) this.updateValueAndValidity(QUIETLY);
    else this.reset(undefined, QUIETLY);
  }

  /** Makes the control of a field that contains its own model, which has none until it is wanted. */
  expand<Name extends keyof Controls & string>(
    name: Name,
    options?: { emitEvent?: boolean },
  ): NonNullable<Controls[Name]> {
    const group = this as unknown as FormGroup;
    if (!own(group.controls, name)) group.addControl(name, createControl(this.shape.fields!()[name]!), options);
    return group.controls[name] as NonNullable<Controls[Name]>;
  }

  fit(value: Record<string, unknown> | undefined, mode: Mode): void {
    for (const [name, { deferred }] of Object.entries(this.shape.fields!())) {
      if (!deferred) continue;
      const field = own(value, name);
      if (isRecord(field) && !open.has(field)) this.expand(name as keyof Controls & string, QUIETLY);
      else if (!value || mode === 'setValue' || mode === 'reset')
        (this as unknown as FormGroup).removeControl(name, QUIETLY);
    }
  }

  sentValue(): unknown {
    return sentValue(this, Object.fromEntries);
  }
}

export class ApiFormArray<Item extends AbstractControl> extends ShapedArray<Item> implements Shaped {
  declare readonly isFilled: boolean;
  declare safeSetValue: Shaped['safeSetValue'];
  readonly shape: Shape;
  given: Container['given'];

  constructor(shape: Shape) {
    super([]);
    this.shape = shape;
    this.reset(undefined, QUIETLY);
  }

  /** Appends an empty item, and returns it. */
  add(options?: { emitEvent?: boolean }): Item {
    const item = createItem(this.shape) as AbstractControl as Item;
    this.push(item, options);
    return item;
  }

  override removeAt(index: number, options?: { emitEvent?: boolean }): void {
    this.given = 'value';
    super.removeAt(index, options);
  }

  fit(items: unknown[] = []): void {
    while (this.length > items.length) super.removeAt(this.length - 1, QUIETLY);
    while (this.length < items.length) this.add(QUIETLY);
  }

  sentValue(): unknown {
    return sentValue(this, (entries) => entries.map(([, item]) => item));
  }
}

export class ApiFormRecord<Item extends AbstractControl> extends ShapedRecord<Item> implements Shaped {
  declare readonly isFilled: boolean;
  declare safeSetValue: Shaped['safeSetValue'];
  readonly shape: Shape;
  given: Container['given'];

  constructor(shape: Shape) {
    super(controlsOf([]));
    this.shape = shape;
    this.reset(undefined, QUIETLY);
  }

  /** Adds an empty entry unless there is one, and returns it. */
  add(key: string, options?: { emitEvent?: boolean }): Item {
    if (!this.controls[key]) this.addControl(key, createItem(this.shape) as AbstractControl as Item, options);
    return this.controls[key]!;
  }

  fit(value: Record<string, unknown> | undefined, mode: Mode): void {
    const keepsOtherKeys = mode === 'patchValue' && value !== undefined;
    for (const key of Object.keys(this.controls)) {
      if (own(value, key) === undefined && !keepsOtherKeys) this.removeControl(key, QUIETLY);
    }
    for (const key of Object.keys(value ?? {})) {
      // Angular calls this method on the object that holds the controls.
      if (key !== 'hasOwnProperty') this.add(key, QUIETLY);
    }
  }

  sentValue(): unknown {
    return sentValue(this, Object.fromEntries);
  }
}
