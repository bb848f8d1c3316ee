// Follows one build, and keeps what the page shows of it.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Analysis } from '../analysis.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { displayName } from '../diagnostics/format.js';
import { isError } from '../diagnostics/problem.js';
import { shownName } from '../diagnostics/secrets.js';
import { nameOfInput } from '../load/load.js';
import { isFolder } from '../load/read/disk.js';
import { rendering } from '../render/observer.js';
import { TemplateFiles } from '../render/template-files.js';
import { run, type Outcome, type Run } from '../run.js';
import type { Spec } from '../spec/spec.js';
import { stampAt } from '../watch/file-watcher.js';
import { DEFAULT_POLL_INTERVAL, Session, type Rebuild } from '../watch/session.js';
import { Output } from './output.js';
import type { State } from './protocol.js';
import { Tracer } from './tracer.js';
import { viewsOf, type ShownView } from './views.js';

const MOST_DIAGNOSTICS = 100;
/** In characters. */
const LARGE_SPEC = 1_000_000;

export interface Following {
  onBuild: (rebuild: Rebuild) => void;
  /** No request is answered while a spec is rendered, so a large one waits for this. */
  pageHasOpened: () => Promise<void>;
}

export class Preview {
  state: State = {
    spec: '',
    targets: [],
    status: 'building',
    viewEdition: 0,
    outputEdition: 0,
    files: [],
    milliseconds: 0,
    diagnostics: [],
    errors: 0,
    warnings: 0,
  };
  /** From the last spec that passed its check. */
  views: ShownView[] = [];
  /** Of the last good build. */
  output: Output | undefined;
  readonly listeners = new Set<(state: State) => void>();
  /** The state of the files that `output` was made from. */
  #stamps = '';

  constructor() {
    rendering.tracer = new Tracer();
  }

  /** Builds now and on every change. Returns a function that ends this. */
  follow(build: Run, { onBuild, pageHasOpened }: Following): () => void {
    let spec: Spec | undefined;
    let waited = 0;
    const runner = async (options: Run): Promise<Outcome> => {
      const analysis = options.analysis!;
      this.#update({ status: 'building' });
      // The build reports the same failure, and the earlier views stay.
      await this.#renewViews(options, analysis).catch(() => {});
      spec = analysis.spec;
      const waitingSince = performance.now();
      if (analysis.hasPassed && spec!.root.text.length > LARGE_SPEC) await pageHasOpened();
      // Lets the state and the answers go out.
      await nextTurn();
      waited = performance.now() - waitingSince;
      return run(options);
    };
    const finish = (withWait: Rebuild): void => {
      const rebuild = { ...withWait, milliseconds: withWait.milliseconds - waited };
      if (rebuild.files) this.#takeOutput(new Output(rebuild.files, spec!, this.output?.texts), rebuild);
      else this.fail(rebuild.diagnostics);
      onBuild(rebuild);
    };
    this.#update({ spec: displayName(shownName(nameOfInput(build.input))) });
    const session = new Session(build, DEFAULT_POLL_INTERVAL, finish, runner);
    return () => session.close();
  }

  fail(diagnostics: Diagnostic[]): void {
    this.#update({ status: 'failed', ...reportOf(diagnostics) });
  }

  async #renewViews({ settings }: Run, analysis: Analysis): Promise<void> {
    if (!(await analysis.check())) return;
    const compileFor = await analysis.compiler();
    const reader = new TemplateFiles(new Set(), [], settings.read.encoding);
    const views: ShownView[] = [];
    for (const target of settings.targets)
      views.push(...(await viewsOf(target.target, () => compileFor(target), reader, this.views)));
    this.views = views;
    const targets = views.map(({ name }) => name);
    this.#update({ targets, viewEdition: this.state.viewEdition + 1 });
  }

  #takeOutput(output: Output, { dependencies, diagnostics, milliseconds }: Rebuild): void {
    const files = output.summaries();
    const stamps = dependencies.map((file) => (isFolder(file) ? '' : stampAt(file))).join();
    // A build without a save, as when an editor puts its swap file into the pack, must not wipe the marks of the last.
    const isRepeat = stamps === this.#stamps && files.every(({ change }) => change === 'same');
    if (!isRepeat) {
      this.output = output;
      this.#stamps = stamps;
      this.state = { ...this.state, files, milliseconds, outputEdition: this.state.outputEdition + 1 };
    }
    this.#update({ status: 'built', ...reportOf(diagnostics) });
  }

  #update(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.listeners) listener(this.state);
  }
}

function reportOf(all: Diagnostic[]): Pick<State, 'diagnostics' | 'errors' | 'warnings'> {
  const errors = all.filter(isError);
  const warnings = all.filter((diagnostic) => !isError(diagnostic));
  const shown = [...errors, ...warnings].slice(0, MOST_DIAGNOSTICS);
  const diagnostics = shown.map((diagnostic) => ({ ...diagnostic, file: displayName(diagnostic.file) }));
  return { diagnostics, errors: errors.length, warnings: warnings.length };
}
