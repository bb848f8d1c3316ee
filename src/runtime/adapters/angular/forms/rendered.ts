import { signal, untracked } from '@angular/core';

const areSame = (some: unknown[], others: unknown[]): boolean =>
  some.length === others.length && some.every((item, index) => item === others[index]);

const writeProbe = /* @__PURE__ */ signal(0);

/** Angular refuses to set a signal while a template or a `computed` runs, and has no public way to ask for that. */
function isRendering(): boolean {
  try {
    writeProbe.set(0);
    return false;
  } catch {
    return true;
  }
}

/** Controls that a template shows. Without zones, only a signal tells the template that they are other ones now. */
export class Rendered {
  readonly #controls = signal<unknown[]>([], { equal: areSame });

  /** Makes a template or a `computed` depend on them. An effect must not, or one that fills a form would start itself. */
  read<Value>(value: Value): Value {
    if (isRendering()) this.#controls();
    return value;
  }

  update(controls: unknown[]): void {
    untracked(() => this.#controls.set(controls));
  }
}
