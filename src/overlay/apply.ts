import { error, Halt, warning, type Problem } from '../diagnostics/problem.js';
import { count, quote } from '../diagnostics/wording.js';
import { valueAt, type Path } from '../json/pointer.js';
import { isObject } from '../json/value.js';
import type { Joined } from '../load/refs/join.js';
import type { Limits } from '../load/limits.js';
import type { Input, Loader } from '../load/load.js';
import { sourceOfObject } from '../load/parse/parse.js';
import type { Source } from '../spec/source.js';
import { hasKnownVersion } from '../spec/version.js';
import { readActions, type Action } from './actions.js';
import { carryOver, relocateModels } from './bundle.js';
import { Draft, type Addition, type Locate } from './draft.js';
import { queryCompiler } from './query.js';

function additionOf({ at, update, copy }: Action, draft: Draft): Addition | undefined {
  if (!copy) {
    if (update === undefined) return undefined;
    return { value: update, locate: (path, atKey) => ({ ...at('update', ...path), atKey }) };
  }
  const found = copy.select(draft.document);
  if (found.length === 1) return draft.take(found[0]!);
  const message = `"copy" must select one node, but ${quote(copy.text)} selects ${count(found.length, 'node')}.`;
  const hint = found.length ? undefined : copy.hint(draft.document);
  throw new Halt(error('invalid-overlay', at('copy'), message, hint));
}

function unmatched({ at, target }: Action, draft: Draft): Problem {
  const message = `The target ${quote(target.text)} matches nothing.`;
  return warning('unmatched-target', at('target'), message, target.hint(draft.document));
}

/** For a list that Overlay 1.0 appends to a list without lists in it. Its author most likely meant to append each item. */
function nestedList({ at }: Action): Problem {
  const message = 'In Overlay 1.0 this list is appended as one entry.';
  return warning('invalid-overlay', at('update'), message, 'To append each of its items, write overlay: 1.1.0.');
}

function perform(action: Action, draft: Draft, problems: Problem[]): void {
  const { at, target } = action;
  const paths = target.select(draft.document);
  if (!paths.length) return void problems.push(unmatched(action, draft));
  if (action.remove) {
    if (paths.some((path) => !path.length))
      throw new Halt(error('invalid-overlay', at('target'), 'The whole document cannot be removed.'));
    return draft.remove(paths);
  }
  const addition = additionOf(action, draft);
  if (!addition) return;
  const blame: Locate = action.copy ? () => at('copy') : addition.locate;
  const isWhole = action.appendsWhole && Array.isArray(action.update);
  const isFlatList = (path: Path): boolean => {
    const list = valueAt(draft.document, path);
    return Array.isArray(list) && !list.some(Array.isArray);
  };
  if (isWhole && paths.some(isFlatList)) problems.push(nestedList(action));
  for (const path of paths) draft.merge(path, addition, blame, isWhole);
}

/** The draft as a file that can be joined, and whose reports stand where each value was written. */
function toSource(draft: Draft, { name, url }: Source, limits: Limits): Source {
  // Printing checks the depth, but the value must stay the draft's, since JSON has no `.inf`.
  return { ...sourceOfObject(draft.document, name, url, limits), value: draft.document, writtenAt: draft.locate };
}

function draftOf(source: Source, limits: Limits): Draft {
  return new Draft(source.value!, (path, atKey) => ({ source, path, atKey }), limits);
}

/** Applies overlays to the bundled spec, and only then follows its references for good, so that they can mend any. */
export async function joinWithOverlays(
  written: Source,
  overlays: Input[],
  loader: Loader,
  limits: Limits,
  problems: Problem[],
): Promise<Joined> {
  if (!isObject(written.value)) return loader.join(written);
  const compile = queryCompiler();
  const actions: Action[] = [];
  for (const [index, overlay] of overlays.entries()) {
    const source = await loader.openOther(overlay, 'the overlay', `<overlay ${index + 1}>`);
    for (const action of readActions(source, compile, problems)) actions.push(action);
  }

  // Bundling needs the version, so the actions up to the one that mends it get the root file alone.
  let root = written;
  if (!hasKnownVersion(root)) {
    const early = draftOf(written, limits);
    const mending = { ...written, value: early.document, writtenAt: early.locate };
    while (actions.length && !hasKnownVersion(mending)) perform(actions.shift()!, early, problems);
    root = toSource(early, written, limits);
  }

  const bundled = await loader.bundle(root);
  const draft = bundled
    ? new Draft(bundled.spec.document, (path, atKey) => bundled.spec.locate(path, atKey), limits)
    : draftOf(root, limits);
  for (const action of actions) perform(action, draft, problems);

  const overlaid = toSource(draft, root, limits);
  if (!bundled) return loader.join(overlaid);
  const rejoined = await loader.join(overlaid, relocateModels(bundled.spec, draft));
  return carryOver(bundled, rejoined, draft);
}
