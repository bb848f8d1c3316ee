// Working out the view takes longer than rendering it. While only templates change, a watcher keeps the view.
import type { CompiledApi } from '../../types/compiled.js';
import { innerTokens, type Token } from '../template.js';
import { PackView } from './pack-view.js';
import type { PackSettings, PreparedPack } from './prepared-pack.js';

/** A pack with its view. */
export interface ViewedPack {
  prepared: PreparedPack;
  compiled: CompiledApi;
  packView: PackView;
}

export type KeptViews = Map<PackSettings, ViewedPack>;

const hasPartial = (tokens: Token[]): boolean =>
  tokens.some((token) => token[0] === '>' || hasPartial(innerTokens(token)));

/** A lambda in a class template may change its view, and the view keeps what a snippet has rendered. */
const canBeKept = ({ pack, classes }: PreparedPack): boolean =>
  !classes && ![...pack.types.values()].some(({ template }) => hasPartial(template.tokens));

function differOnlyInTemplates({ pack: earlier }: PreparedPack, { pack }: PreparedPack): boolean {
  const hasSameFiles = [...earlier.files.values()].join('\0') === [...pack.files.values()].join('\0');
  // If no template differs, the build is for some other file, which the pack's module may read.
  return (
    hasSameFiles &&
    [...pack.partials].some(([name, { source }]) => source.text !== earlier.partials.get(name)?.source.text)
  );
}

/**
 * Builds a pack's view, or reuses the one in `kept`. The caller empties `kept` when the spec, a pack.yaml or a pack's
 * module changes.
 */
export function viewPack(prepared: PreparedPack, compile: () => CompiledApi, kept: KeptViews | undefined): ViewedPack {
  const earlier = kept?.get(prepared.settings);
  let viewed: ViewedPack;
  if (earlier && differOnlyInTemplates(earlier.prepared, prepared)) {
    const { partials } = prepared.pack;
    earlier.packView.usePartials(partials);
    viewed = { ...earlier, prepared: { ...prepared, pack: { ...earlier.prepared.pack, partials } } };
  } else {
    const compiled = compile();
    viewed = { prepared, compiled, packView: new PackView(compiled, prepared.pack, prepared.variables) };
  }
  if (canBeKept(prepared)) kept?.set(prepared.settings, viewed);
  return viewed;
}
