import { Loader, type Input, type LoadContext } from './load/load.js';
import { reportFallbacks } from './load/refs/reference-reports.js';
import type { Spec } from './spec/spec.js';
import type { Settings } from './options/settings.js';

/** Reads a spec and all that it refers to, and applies the overlays. */
export async function readSpec(
  input: Input,
  { read, overlays }: Pick<Settings, 'read' | 'overlays'>,
  context: LoadContext,
): Promise<Spec> {
  const loader = new Loader(read, context);
  try {
    const root = await loader.openRoot(input);
    // The code for overlays is loaded on demand, since JSONPath takes as long to load as a small spec takes to build.
    const overlayModule = overlays.length ? await import('./overlay/apply.js') : undefined;
    const { spec, problems, fallbacks } = overlayModule
      ? await overlayModule.joinWithOverlays(root, overlays, loader, read.limits, context.problems)
      : await loader.join(root);
    for (const problem of [...problems, ...reportFallbacks(fallbacks)]) context.problems.push(problem);
    return spec;
  } finally {
    loader.finish();
  }
}
