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
export interface Contents {
  kinds: Set<string>;
  isList: boolean;
  /** Whether it has also held anything else. */
  isMixed: boolean;
}

export class PackView {
  readonly view: View;
  readonly syntax: Syntax | undefined;
  renderer!: Renderer;
  readonly targetTypes: TargetTypes | undefined;
  /** The variables that have been read, by a template or by the module. */
  readonly readVariables = new Set<string>();
  /** By the function that computes the field. */
  readonly contents = new Map<unknown, Contents>();
  readonly #pack: Pack;
  readonly #roots = new Map<Syntax | undefined, PackContext>();

  constructor(compiled: CompiledApi, pack: Pack, variables: Record<string, unknown>) {
    const { reserved, derivedModels, language, partials } = pack;
    this.#pack = pack;
    const snippets = new Map([...(language?.types ?? []), ...pack.types]);
    const named = typesNamedBy(snippets.values());
    this.syntax =
      language && new Syntax({ ...language.language, reservedTypes: [...language.language.reservedTypes, ...named] });
    this.usePartials(partials);
    if (snippets.size)
      this.targetTypes = new TargetTypes(snippets, (template, value) =>
        this.renderer.render(template, this.contextFor(this.syntax).push(value), this.syntax?.escape ?? unescaped),
      );

    const mapValues = <From, To>(
      record: Record<string, From>,
      change: (value: From, name: string) => To,
    ): Record<string, To> =>
      Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value, name)]));
    const extra: ExtraFields = mapValues(pack.fields, (added) =>
      mapValues(
        added,
        (compute) => (item: object) => this.#observe(compute, compute(item as never, this.view as never)),
      ),
    );
    const given = mapValues(variables, (value, name) => () => this.readVariables.add(name) && value);
    this.view = buildView(compiled, {
      reserved: language ? reserved : [...reserved, ...named],
      derivedModels,
      syntax: this.syntax,
      targetTypes: this.targetTypes,
      extra: { ...extra, root: { ...extra.root, ...given } },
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

  renderFile(template: Template, context: PackContext, escape: Escape): string {
    const render = (): string => this.renderer.render(template, context, escape);
    return this.targetTypes ? this.targetTypes.withImports(render) : render();
  }

  #observe(field: unknown, value: unknown): unknown {
    let contents = this.contents.get(field);
    if (!value || contents?.isMixed) return value;
    if (!contents)
      this.contents.set(field, (contents = { kinds: new Set(), isList: Array.isArray(value), isMixed: false }));
    for (const item of Array.isArray(value) ? (value as unknown[]) : [value]) {
      const kind = typeof item === 'object' && item && KIND in item ? (item[KIND] as string) : undefined;
      if (kind && contents.isList === Array.isArray(value)) contents.kinds.add(kind);
      else contents.isMixed = true;
    }
    return value;
  }
}
