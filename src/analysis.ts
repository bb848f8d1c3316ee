import { isError, type Problem } from './diagnostics/problem.js';
import { applyValidateMode } from './diagnostics/verdict.js';
import type { Input } from './load/load.js';
import type { SourceCache } from './load/read/document-store.js';
import { buildModel } from './model/model.js';
import { selectOperations } from './model/selection.js';
import type { Settings } from './options/settings.js';
import { readSpec } from './read-spec.js';
import type { TargetSettings } from './render/targets.js';
import { Dereferencer, type ParserResult } from './schemas/dereference.js';
import { copySpec } from './spec/copy.js';
import type { Spec } from './spec/spec.js';
import { compileSchemas, type CompiledApi } from './types/compiled.js';
import { validate } from './validate/validate.js';
import { withChosenNames } from './naming/renaming.js';
import { withStatedPaging } from './paging/paging.js';

/** The part of a run that depends on no template. The spec is checked once, so a watcher can use it for several builds. */
export class Analysis {
  readonly problems: Problem[] = [];
  /** The files and URLs of the spec. Each is added just before it is read. */
  readonly dependencies: Set<string>;
  operations = 0;
  readonly #input: Input;
  readonly #settings: Settings;
  readonly #cache: SourceCache | undefined;
  #spec: Spec | undefined;

  constructor(input: Input, settings: Settings, dependencies = new Set<string>(), cache?: SourceCache) {
    this.#input = input;
    this.#settings = settings;
    this.dependencies = dependencies;
    this.#cache = cache;
  }

  /** Reads and validates the spec, and says whether anything can be generated from it. */
  async check(onStage?: (stage: string) => void): Promise<boolean> {
    const { problems, dependencies } = this;
    const settings = this.#settings;
    if (!this.#spec) {
      onStage?.('reading');
      const loaded = await readSpec(this.#input, settings, { problems, dependencies, cache: this.#cache });
      onStage?.('validating');
      this.#spec = validate(loaded, problems);
      const defaultMode = settings.targets.length ? 'auto' : 'error';
      applyValidateMode(problems, settings.validate ?? defaultMode);
    }
    return this.hasPassed;
  }

  /** The spec, once it has been read and validated. */
  get spec(): Spec | undefined {
    return this.#spec;
  }

  get hasPassed(): boolean {
    return this.#spec !== undefined && !this.problems.some(isError);
  }

  /** For a spec that has passed its check: a function that gives each target its API. */
  async compiler(): Promise<(target: TargetSettings) => CompiledApi> {
    const { problems } = this;
    const spec = this.#spec!;
    const settings = this.#settings;
    const chosen = selectOperations(spec, settings.selection, problems);
    const { dereference } = settings.schemas;
    let parsed: ParserResult | undefined;
    if (dereference.parser) {
      const { dereferenceWithParser } = await import('./schemas/parser-dereference.js');
      parsed = await dereferenceWithParser(chosen, dereference, settings.read.limits);
    }
    if (!dereference.circular && !parsed) new Dereferencer(chosen, dereference, problems).refuseCycles();
    const naming = { at: { source: spec.root }, problems, unfiltered: () => buildModel(spec) };
    return ({ names, scalars, paging }: TargetSettings): CompiledApi => {
      // A view holds parts of the spec itself, which a lambda or a pack's module could change.
      const own = settings.targets.length > 1 ? copySpec(chosen) : chosen;
      const api = withChosenNames(buildModel(own), names, naming);
      this.operations = api.operations.length;
      const compiled = compileSchemas(own, api, { ...settings.schemas, scalars, parsed }, problems);
      return withStatedPaging(compiled, paging, own, naming.unfiltered);
    };
  }
}
