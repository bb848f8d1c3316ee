// The view with all that a pack and its user add to it.
import type { CompiledApi } from '../../types/compiled.js';
import { KIND, type ExtraFields } from '../../view/kinds.js';
import { Syntax } from '../../view/language-syntax.js';
import type { View } from '../../view/types.js';
import { buildView } from '../../view/view.js';
import { unescaped, type Escape } from '../escape.js';
import { Renderer } from '../renderer.js';
import type { Template } from '../template.js';
import { PackContext } from './context.js';
import type { FileSyntax } from './escaping.js';
import { BUILT_IN_HELPERS, codeHelpers, printValue } from './helpers.js';
import type { Pack } from './pack.js';
import { typesNamedBy } from './snippets.js';
import { TargetTypes } from './target-types.js';

/** The kinds of the view's objects that an added field has held, alone or in a list. */
export interface FieldContents {
  kinds: Set<string>;
  isList: boolean;
  /** Whether it has also held anything else. */
  isMixed: boolean;
}

function mapValues<From, To>(
  record: Record<string, From>,
  change: (value: From, name: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));
}

function kindOf(item: unknown): string | undefined {
  if (typeof item !== 'object' || !item || !(KIND in item)) return undefined;
  return item[KIND] as string;
}

export class PackView {
  readonly view: View;
  readonly syntax: Syntax | undefined;
  renderer!: Renderer;
  readonly targetTypes: TargetTypes | undefined;
  /** The variables that have been read, by a template or by the module. */
  readonly readVariables = new Set<string>();
  /** What each of the module's fields has held, by the function that computes the field. */
  readonly fieldContents = new Map<unknown, FieldContents>();
  readonly #pack: Pack;
  readonly #roots = new Map<Syntax | undefined, PackContext>();

  constructor(compiled: CompiledApi, pack: Pack, variables: Record<string, unknown>) {
    const { reserved, derivedModels, language, partials } = pack;
    this.#pack = pack;
    const snippets = new Map([...(language?.types ?? []), ...pack.types]);
    const snippetTypeNames = typesNamedBy(snippets.values());
    this.syntax =
      language &&
      new Syntax({ ...language.language, reservedTypes: [...language.language.reservedTypes, ...snippetTypeNames] });
    this.usePartials(partials);
    if (snippets.size)
      this.targetTypes = new TargetTypes(snippets, (template, value) =>
        this.renderer.render(template, this.contextFor(this.syntax).push(value), this.syntax?.escape ?? unescaped),
      );

    this.view = buildView(compiled, {
      reserved: language ? reserved : [...reserved, ...snippetTypeNames],
      derivedModels,
      syntax: this.syntax,
      targetTypes: this.targetTypes,
      extra: this.#extraFields(variables),
    });
  }

  usePartials(partials: Pack['partials']): void {
    this.renderer = new Renderer({ partials, escape: unescaped, print: printValue });
  }

  /** The top level of a file. A helper of the pack's own is the same in every language. */
  contextFor(syntax: FileSyntax['syntax']): PackContext {
    if (!this.#roots.has(syntax)) {
      const { helpers } = this.#pack;
      const inLanguage = Object.entries(codeHelpers(syntax)).filter(
        ([name]) => helpers[name] === BUILT_IN_HELPERS[name],
      );
      this.#roots.set(syntax, new PackContext({ ...helpers, ...Object.fromEntries(inLanguage) }).push(this.view));
    }
    return this.#roots.get(syntax)!;
  }

  /** Whether a template has found a field under this name. */
  hasFound(name: string): boolean {
    return [...this.#roots.values()].some((root) => root.hasFound(name));
  }

  renderFile(template: Template, context: PackContext, escape: Escape): string {
    const render = (): string => this.renderer.render(template, context, escape);
    return this.targetTypes ? this.targetTypes.withImports(render) : render();
  }

  /** The module's fields and the variables, as getters that note what is read. */
  #extraFields(variables: Record<string, unknown>): ExtraFields {
    const fieldGetter = (compute: (item: never, root: never) => unknown) => (item: object) => {
      const value = compute(item as never, this.view as never);
      this.#noteContents(compute, value);
      return value;
    };
    const variableGetter = (value: unknown, name: string) => () => {
      this.readVariables.add(name);
      return value;
    };
    const fields: ExtraFields = mapValues(this.#pack.fields, (ofKind) => mapValues(ofKind, fieldGetter));
    return { ...fields, root: { ...fields.root, ...mapValues(variables, variableGetter) } };
  }

  #noteContents(compute: unknown, value: unknown): void {
    let contents = this.fieldContents.get(compute);
    if (!value || contents?.isMixed) return;
    const isList = Array.isArray(value);
    if (!contents) {
      contents = { kinds: new Set(), isList, isMixed: false };
      this.fieldContents.set(compute, contents);
    }
    for (const item of isList ? (value as unknown[]) : [value]) {
      const kind = kindOf(item);
      if (kind && contents.isList === isList) contents.kinds.add(kind);
      else contents.isMixed = true;
    }
  }
}
