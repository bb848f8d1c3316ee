import fs from 'node:fs';
import path from 'node:path';
import type Vinyl from 'vinyl';
import { shownName } from '../diagnostics/secrets.js';
import { nameOfInput } from '../load/load.js';
import type { Origin } from '../output/manifest.js';
import type { IsSkipped, PlannedFile } from '../output/plan.js';
import { FolderUpdate } from '../output/update.js';
import { FreshWarnings } from '../output/warnings.js';
import { pathIdentity } from '../render/output.js';
import { isRemote } from '../spec/source.js';
import { provenanceOf, type Producer, type Provenance } from './producer.js';

type ArrivedFile = PlannedFile & { origin: Origin };

interface Arrival {
  provenance: Provenance | undefined;
  /** A plugin may make several files of one, as with a source map. */
  files: ArrivedFile[];
}

const withSlashes = (file: string): string => file.replaceAll(path.sep, '/');
const keyOf = (origin: Origin): string => `${origin.spec}\0${origin.path}`;

/** The latest of every file that has reached one `dest`, and what that says about the files in its folder. */
export class Delivery {
  readonly producers = new Set<Producer>();
  readonly #folder: string;
  readonly #warnings = new FreshWarnings();
  /** By producer, since two may generate one path from one spec and have it renamed apart. */
  readonly #arrivals = new Map<Producer | undefined, Map<string, Arrival>>();

  constructor(folder: string) {
    this.#folder = folder;
  }

  add(file: Vinyl, contents: Buffer): void {
    const provenance = provenanceOf(file);
    const relative = withSlashes(file.relative);
    const origin = provenance
      ? { spec: this.#storedName(provenance.spec), path: provenance.path }
      : { spec: '', path: relative };
    const arrivals = this.#arrivals.get(provenance?.producer) ?? new Map<string, Arrival>();
    const earlier = arrivals.get(keyOf(origin));
    const siblings = earlier && earlier.provenance === provenance ? earlier.files : [];
    const planned: ArrivedFile = { path: relative, contents, origin };
    if (file.overwrite === false) planned.overwrite = false;
    arrivals.set(keyOf(origin), {
      provenance,
      files: [...siblings.filter((other) => other.path !== relative), planned],
    });
    this.#arrivals.set(provenance?.producer, arrivals);
  }

  /** Whether all that a watcher sent in its latest round is here. */
  hasRoundOf(producer: Producer): boolean {
    const arrivals = [...(this.#arrivals.get(producer)?.values() ?? [])];
    return arrivals.filter(({ provenance }) => provenance?.round === producer.round).length >= producer.sent;
  }

  /** Writes the files as they are at this call. `signal` ends the wait for a folder that another build has locked. */
  async write(signal: AbortSignal): Promise<void> {
    const files = this.#currentFiles();
    if (!files.length && !fs.existsSync(this.#folder)) return;
    const inputs = [...this.producers].flatMap(({ builds }) => [...builds.values()].flatMap((build) => build.inputs));
    this.#warnings.beginBuild();
    const { warn } = this.#warnings;
    const update = new FolderUpdate({ folder: this.#folder, files, inputs, warn, isSkipped: this.#skipRule(files) });
    await update.apply(signal);
  }

  /** The manifest may be committed, so it names a spec in a way that holds on another machine. */
  #storedName(spec: string): string {
    return path.isAbsolute(spec) ? withSlashes(path.relative(this.#folder, spec)) : shownName(spec);
  }

  #currentFiles(): ArrivedFile[] {
    const files = new Map<string, ArrivedFile>();
    for (const arrivals of this.#arrivals.values()) {
      for (const [key, { provenance, files: own }] of arrivals) {
        const generated = provenance?.producer.builds.get(provenance.spec)?.paths;
        if (provenance && !generated?.has(provenance.path)) {
          arrivals.delete(key);
          continue;
        }
        for (const file of own) {
          if (files.has(pathIdentity(file.path))) throw new Error(`Two files would both be written to ${file.path}.`);
          // From the latest build, since a watcher does not send a file again if only its owner has changed.
          const packInfo = provenance && generated?.get(provenance.path);
          files.set(pathIdentity(file.path), { ...file, packInfo });
        }
      }
    }
    return this.#inGeneratedOrder([...files.values()]);
  }

  /** The manifest keeps this order, which must not depend on when a file arrived. */
  #inGeneratedOrder(files: ArrivedFile[]): ArrivedFile[] {
    const places = new Map<string, number>();
    for (const [spec, paths] of this.#generatedPaths())
      [...paths].forEach((generated, index) => places.set(keyOf({ spec, path: generated }), index));
    const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
    const placeOf = (file: ArrivedFile): number => places.get(keyOf(file.origin)) ?? 0;
    return files.sort(
      (a, b) => compare(a.origin.spec, b.origin.spec) || placeOf(a) - placeOf(b) || compare(a.path, b.path),
    );
  }

  /** By the name under which the manifest stores each spec. */
  #generatedPaths(): Map<string, Set<string>> {
    const generated = new Map<string, Set<string>>();
    for (const [spec, { paths }] of [...this.producers].flatMap(({ builds }) => [...builds])) {
      const name = this.#storedName(spec);
      generated.set(name, new Set([...(generated.get(name) ?? []), ...paths.keys()]));
    }
    return generated;
  }

  /** That a file has not come proves nothing: `since` may have skipped its spec, or a plugin may have held it back. */
  #skipRule(files: ArrivedFile[]): IsSkipped {
    const arrived = new Set(files.map((file) => keyOf(file.origin)));
    const generated = this.#generatedPaths();
    const isWholeBuild = generated.size > 0 && [...this.producers].every(({ hasAllSpecs }) => hasAllSpecs);
    return (relative, origin) => {
      // The command line wrote it.
      if (!origin) return !isWholeBuild || [...generated.values()].some((paths) => paths.has(relative));
      const paths = generated.get(origin.spec);
      if (paths) return paths.has(origin.path) && !arrived.has(keyOf(origin));
      const isFile = origin.spec !== '' && origin.spec !== nameOfInput({}) && !isRemote(origin.spec);
      return !isFile || fs.existsSync(path.resolve(this.#folder, origin.spec));
    };
  }
}
