import type { CompiledApi } from '../types/compiled.js';

/** An API that is being described for the runtime. */
export interface DescribedApi extends CompiledApi {
  /** Leaves out what only `completeDescriptor` and its like may hold, since an ejected runtime does not know it. */
  isForReleasedRuntime?: boolean;
}

export const forReleasedRuntime = (compiled: CompiledApi): DescribedApi => ({
  ...compiled,
  isForReleasedRuntime: true,
});
