// Makes the view that the page shows. It is not the one that is rendered, so it is there even if a template has a mistake.
import { basename } from 'node:path';
import { once } from '../json/lazy.js';
import { PackView } from '../render/packs/pack-view.js';
import { emptyPack, type Pack } from '../render/packs/pack.js';
import { readConfiguredPack } from '../render/packs/prepare.js';
import type { Target } from '../render/render.js';
import type { TemplateFiles } from '../render/template-files.js';
import type { CompiledApi } from '../types/compiled.js';
import { buildTemplateView, type TemplateViewSettings } from '../view/legacy/view.js';
import { rootNode, type ViewNode } from './view-nodes.js';

export interface ShownView {
  name: string;
  root: () => ViewNode;
  pack?: Pack;
}

function packView(name: string, compile: () => CompiledApi, pack: Pack, variables = {}): ShownView {
  const make = (): object => new PackView(compile(), pack, { ...pack.variables, ...variables }).view;
  return { name, pack, root: once(() => rootNode(make(), 'View')) };
}

function classView(name: string, compile: () => CompiledApi, settings: TemplateViewSettings): ShownView {
  return { name, root: once(() => rootNode(buildTemplateView(compile(), settings), 'TemplateView')) };
}

/** A target has one view, or two if it is a pack with a class template. */
export async function viewsOf(
  target: Target,
  compile: () => CompiledApi,
  reader: TemplateFiles,
  earlier: ShownView[],
): Promise<ShownView[]> {
  if (target.kind === 'template')
    return [classView(basename(target.template.parts.get('class')?.name ?? 'template'), compile, target.template)];
  if (target.kind !== 'pack') return [packView('no pack', compile, emptyPack())];

  const name = target.packageName ?? basename(target.pack.folder);
  // The build reports why a pack cannot be read. Until that is mended, it counts as it was.
  const lastPack = earlier.find((view) => view.name === name)?.pack ?? emptyPack();
  const pack = await readConfiguredPack(target.pack, reader).catch(() => lastPack);
  const ofPack = packView(name, compile, pack, target.pack.variables);
  if (!pack.entries.some(({ isClass }) => isClass)) return [ofPack];
  const settings = { ...target.pack.template, isNode: pack.variables.isNode === true };
  return [classView(`${name} (class)`, compile, settings), ofPack];
}
