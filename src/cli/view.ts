import fs from 'node:fs';
import { run } from '../run.js';
import { logDiagnostics } from '../diagnostics/format.js';
import { OptionError } from '../options/checks.js';
import { readOptions } from '../options/settings.js';
import { PackView } from '../render/packs/pack-view.js';
import { emptyPack } from '../render/packs/pack.js';
import { readConfiguredPack } from '../render/packs/prepare.js';
import type { Render, Target } from '../render/render.js';
import type { TemplateFiles } from '../render/template-files.js';
import type { CompiledApi } from '../types/compiled.js';
import { buildTemplateView } from '../view/legacy/view.js';
import { EXIT, type Call, type Command } from './command.js';
import { hasConfig } from './config/find-config.js';
import { FILTER_FLAGS, READING_FLAGS, TARGET_FLAGS, targetOptions, VALIDATE_FLAG } from './spec-flags.js';
import { onlySpecOf } from './specs.js';
import { ShownView, type AddedNames, type Fields } from './view-json.js';
import { followPath, namesIn, pickItem, type Part } from './view-path.js';
import { ViewText, writeToStdout, type Piece } from './view-text.js';

const MOST_LINES_ON_TERMINAL = 100;

/** `api.title` is a path, and `api.yaml` is a spec even if there is no such file. */
function looksLikePath(operand: string): boolean {
  if (!/^[\w-]+([.[]|$)/.test(operand) || /\.(json|ya?ml)$/i.test(operand)) return false;
  return !fs.existsSync(operand) || fs.statSync(operand).isDirectory();
}

/** Removes PATH from the operands, which leaves SPEC. A lone operand can be PATH only if a config gives the spec. */
function takePath(call: Call): string | undefined {
  const [first, second] = call.operands;
  if (first === undefined) return undefined;
  const hasPath = second !== undefined || (hasConfig(call) && looksLikePath(first));
  return hasPath ? call.operands.pop() : undefined;
}

interface ViewMaker {
  make: (compiled: CompiledApi) => object;
  added: AddedNames;
}

async function viewMaker(target: Target, variables: Fields, reader: TemplateFiles): Promise<ViewMaker> {
  if (target.kind === 'template')
    return { make: (compiled) => buildTemplateView(compiled, target.template), added: {} };
  if (target.kind !== 'pack')
    return { make: (compiled) => new PackView(compiled, emptyPack(), variables).view, added: {} };
  const pack = await readConfiguredPack(target.pack, reader);
  return {
    make: (compiled) => new PackView(compiled, pack, { ...pack.variables, ...target.pack.variables }).view,
    added: Object.fromEntries(Object.entries(pack.fields).map(([kind, fields]) => [kind, Object.keys(fields)])),
  };
}

interface LoadedView {
  view: Fields;
  added: AddedNames;
}

/** Reports what is wrong with the spec or the pack, and gives no view if that is an error. */
async function loadView(call: Call): Promise<LoadedView | undefined> {
  const chosen = readOptions({ ...targetOptions(call), filename: 'view' }).targets[0]!;
  const { input, settings } = await onlySpecOf(call, viewCommand);
  // JSON cannot show real cycles.
  const dereference = { ...settings.schemas.dereference, circular: 'ignore' as const };
  let loaded: LoadedView | undefined;
  const prepare = async (reader: TemplateFiles): Promise<Render> => {
    const { make, added } = await viewMaker(chosen.target, Object.fromEntries(call.pairs('var')), reader);
    return (compile) => {
      loaded = { view: make(compile()) as Fields, added };
      return [];
    };
  };
  const { diagnostics } = await run({
    input,
    settings: {
      ...settings,
      schemas: { ...settings.schemas, dereference },
      targets: [{ ...chosen, target: { kind: 'custom', prepare } }],
    },
  });
  logDiagnostics(diagnostics);
  return loaded;
}

/** Where a path starts. The view of a class template has `methods` and `definitions`. */
function chosenItem(view: Fields, call: Call): unknown {
  const operation = call.one('operation');
  const model = call.one('model');
  if (operation) return pickItem(view, ['operations', 'methods', 'webhooks', 'callbacks'], operation, 'operation');
  if (model) return pickItem(view, ['models', 'definitions', 'declarations'], model, 'model');
  return view;
}

interface Printing {
  pieces: Iterable<Piece>;
  /** Known when all pieces have been taken. */
  wasCut: () => boolean;
}

function printingOf({ value, packField }: Part, { view, added }: LoadedView, depth: number): Printing {
  const shown = new ShownView(view, added);
  const text = new ViewText(shown, depth);
  return { pieces: text.pieces(packField ? shown.asData(value, packField) : value), wasCut: () => text.wasCut };
}

function fitsOnTerminal({ pieces }: Printing): boolean {
  let lines = 0;
  for (const piece of pieces) {
    lines += piece.toString().split('\n').length - 1;
    if (lines > MOST_LINES_ON_TERMINAL) return false;
  }
  return true;
}

/** Prints as many levels as fit, and at least one. */
async function printShallow(part: Part, loaded: LoadedView): Promise<void> {
  let depth = 1;
  for (let isCut = true; isCut; depth++) {
    const deeper = printingOf(part, loaded, depth + 1);
    if (!fitsOnTerminal(deeper)) break;
    isCut = deeper.wasCut();
  }
  const { pieces, wasCut } = printingOf(part, loaded, depth);
  await writeToStdout(pieces);
  if (!wasCut()) return;
  console.error(
    `This is cut at --depth ${depth}. For more, raise that, or add a path from those that --names lists. A pipe or a file gets all.`,
  );
}

export const viewCommand: Command = {
  usage: 'view [SPEC] [PATH]',
  summary: "Print the variables that a pack's templates see, or those at a PATH such as operations.0.responses",
  operands: [0, 2],
  flags: {
    depth: { value: 'N', help: 'Open only N levels of objects and lists (default: all, or a few on a terminal)' },
    names: { help: 'List the names that PATH can go on with, such as those of the operations and models' },
    operation: { value: 'NAME', help: 'Print only the operation with this id, name or "GET /path"' },
    model: { value: 'NAME', help: 'Print only this model, or this object, enum or union inside another' },
    ...TARGET_FLAGS,
    ...FILTER_FLAGS,
    ...VALIDATE_FLAG,
    ...READING_FLAGS,
  },

  async run(call) {
    const path = takePath(call);
    const depth = call.number('depth');
    if (call.has('names') && depth !== undefined) throw new OptionError('--names and --depth exclude each other.');
    const loaded = await loadView(call);
    if (!loaded) return EXIT.failed;

    const shown = new ShownView(loaded.view, loaded.added);
    const start = chosenItem(loaded.view, call);
    const part = path === undefined ? { value: start } : followPath(start, path, shown);
    if (call.has('names')) await writeToStdout(namesIn(part.value, loaded.view, shown).map((name) => `${name}\n`));
    else if (depth === undefined && process.stdout.isTTY) await printShallow(part, loaded);
    else await writeToStdout(printingOf(part, loaded, depth ?? Infinity).pieces);
    return EXIT.fine;
  },
};
