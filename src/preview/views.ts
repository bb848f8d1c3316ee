// Makes the view that the page shows. It is not the one that is rendered, so it is there even if a template has a mistake.
import { basename } from 'node:path';
import { once } from '../json/lazy.js';
import { PackView } from '../render/packs/pack-view.js';
import { emptyPack, type Pack } from '../render/packs/pack.js';
import { readConfiguredPack } from '../render/packs/prepare.js';
import type { Target } from '../render/render.js';
import type { TemplateFiles } from '../render/template-files.js';
import type { CompiledApi } from '../types/compiled.js';
import { buildTemplateView } from '../view/legacy/view.js';
import { rootNode, type ViewNode } from './view-nodes.js';

export interface ShownView {
  root: () => ViewNode;
  /** Absent for a target that is no pack. */
  pack?: Pack;
}

export function nameOfTarget(target: Target): string {
  if (target.kind === 'pack') return target.packageName ?? basename(target.pack.folder);
  if (target.kind === 'template') return basename(target.template.parts.get('class')?.name ?? 'template');
  return 'no pack';
}

/** While a pack cannot be read, that of the `earlier` view stands in for it. The build reports what is wrong. */
export async function viewOf(
  target: Target,
  compile: () => CompiledApi,
  reader: TemplateFiles,
  earlier: ShownView | undefined,
): Promise<ShownView> {
  if (target.kind === 'template')
    return { root: once(() => rootNode(buildTemplateView(compile(), target.template), 'TemplateView')) };
  if (target.kind !== 'pack')
    return { root: once(() => rootNode(new PackView(compile(), emptyPack(), {}).view, 'View')) };

  const pack = await readConfiguredPack(target.pack, reader).catch(() => earlier?.pack ?? emptyPack());
  const hasClassView = pack.entries.some(({ isClass }) => isClass);
  if (hasClassView) {
    const settings = { ...target.pack.template, isNode: pack.variables.isNode === true };
    return { pack, root: once(() => rootNode(buildTemplateView(compile(), settings), 'TemplateView')) };
  }
  const variables = { ...pack.variables, ...target.pack.variables };
  return { pack, root: once(() => rootNode(new PackView(compile(), pack, variables).view, 'View')) };
}
