import path from 'node:path';
import { stampOf } from '../load/read/disk.js';
import { statusIfAny } from './disk.js';
import { hasQueuedWrite, untilIdle, withLock } from './lock.js';
import { MANIFEST_NAME } from './manifest.js';
import { hasWork, planOutput, type IsSkipped, type OutputPlan, type PlannedFile } from './plan.js';
import { removeStagingFolder, stagingFoldersIn } from './staging.js';
import { writeOutput } from './writer.js';

export interface UpdateRequest {
  folder: string;
  files: PlannedFile[];
  /** The files that the run read, which it must not write over. */
  inputs: string[];
  warn: (message: string) => void;
  isSkipped?: IsSkipped;
}

/** In milliseconds. While a build waits for its turn, the user may edit a file that its plan takes for untouched. */
const DRAFT_LIFETIME = 200;

/** A plan that was made without the lock, and what tells whether another build has come in between. */
interface Draft {
  plan: OutputPlan;
  warnings: string[];
  folderStamp: string;
  manifestStamp: string;
  madeAt: number;
}

function stampAt(file: string): string {
  const status = statusIfAny(file);
  return status ? stampOf(status) : '';
}

function stillHolds({ plan, manifestStamp, madeAt }: Draft): boolean {
  return Date.now() - madeAt < DRAFT_LIFETIME && manifestStamp === stampAt(path.join(plan.folder, MANIFEST_NAME));
}

/** Brings one folder up to date. A folder that needs no change is neither locked nor touched, and may be read-only. */
export class FolderUpdate {
  readonly #request: UpdateRequest;
  readonly #draft: Draft | undefined;

  /** Throws if the files cannot be written there, unless another build is in the way of finding that out. */
  constructor(request: UpdateRequest) {
    this.#request = request;
    this.#draft = this.#makeDraft();
  }

  /** What `apply` would do. */
  async preview(): Promise<OutputPlan> {
    let draft = this.#draft;
    while (!draft) {
      await untilIdle(this.#request.folder);
      draft = this.#makeDraft();
    }
    return this.#adopt(draft);
  }

  /** `signal` ends the wait for another build. */
  async apply(signal?: AbortSignal): Promise<OutputPlan> {
    const { folder, warn } = this.#request;
    const draft = this.#draftIfFolderUnchanged();
    if (draft && !hasWork(draft.plan)) return this.#adopt(draft);

    return withLock(
      folder,
      (staging, dead) => {
        const holds = draft && !dead.length && stillHolds(draft);
        const plan = holds ? this.#adopt(draft) : this.#plan(warn, () => staging.beat());
        writeOutput(plan, warn, staging);
        // Not sooner: until the new manifest is in place, only these folders say which files the killed builds wrote.
        for (const leftOver of dead) removeStagingFolder(leftOver.folder);
        return plan;
      },
      signal,
    );
  }

  /** The draft, unless another build has changed the folder since, is changing it, or is about to. */
  #draftIfFolderUnchanged(): Draft | undefined {
    const { folder } = this.#request;
    if (hasQueuedWrite(folder) || this.#draft?.folderStamp !== stampAt(folder)) return undefined;
    return stagingFoldersIn(folder).length ? undefined : this.#draft;
  }

  #plan(warn: (message: string) => void, onFile?: () => void): OutputPlan {
    const { folder, files, inputs, isSkipped } = this.#request;
    return planOutput(folder, files, inputs, warn, { isSkipped, onFile });
  }

  #makeDraft(): Draft | undefined {
    const { folder } = this.#request;
    const folderStamp = stampAt(folder);
    const manifestStamp = stampAt(path.join(folder, MANIFEST_NAME));
    if (stagingFoldersIn(folder).some(({ isLive }) => isLive)) return undefined;
    const warnings: string[] = [];
    // Every build begins by adding its staging folder.
    const hasFolderChanged = (): boolean => stampAt(folder) !== folderStamp;
    try {
      const plan = this.#plan((message) => warnings.push(message));
      return hasFolderChanged() ? undefined : { plan, warnings, folderStamp, manifestStamp, madeAt: Date.now() };
    } catch (thrown) {
      if (hasFolderChanged()) return undefined;
      throw thrown;
    }
  }

  /** A draft's warnings are given only once its plan is used. */
  #adopt({ plan, warnings }: Draft): OutputPlan {
    for (const message of warnings) this.#request.warn(message);
    return plan;
  }
}
