import { run } from '../run.js';
import { logDiagnostics } from '../diagnostics/format.js';
import { didYouMean } from '../diagnostics/near-miss.js';
import { quote } from '../diagnostics/wording.js';
import { stringify } from '../json/stringify.js';
import { OptionError } from '../options/checks.js';
import { readOptions } from '../options/settings.js';
import { PackView } from '../render/packs/pack-view.js';
import { emptyPack } from '../render/packs/pack.js';
import { readConfiguredPack } from '../render/packs/prepare.js';
import type { Render, Target } from '../render/render.js';
import type { CompiledApi } from '../types/compiled.js';
import { buildTemplateView } from '../view/legacy/view.js';
import { EXIT, type Call, type Command } from './command.js';
import { FILTER_FLAGS, READING_FLAGS, TARGET_FLAGS, targetOptions, VALIDATE_FLAG } from './spec-flags.js';
import { onlySpecOf } from './specs.js';
import { viewAsJson, type AddedNames } from './view-json.js';
import type { TemplateFiles } from '../render/template-files.js';

type Fields = Record<string, unknown>;

const NAME_FIELDS = ['name', 'memberName', 'typeName', 'methodName'];

function pick(items: Fields[], name: string, kind: string): Fields {
  const namesOf = (item: Fields): unknown[] => [
    ...NAME_FIELDS.map((field) => item[field]),
    `${String(item.method)} ${String(item.path)}`,
  ];
  const found = items.find((item) => item.name === name) ?? items.find((item) => namesOf(item).includes(name));
  if (found) return found;
  const names = items.map((item) => String(item.name ?? item.methodName));
  throw new OptionError(`There is no ${kind} ${quote(name)}. ${didYouMean(name, names) ?? ''}`.trim());
}

/** The part that was asked for. The view of a class template has `methods` and `definitions`. */
function partOf(view: Fields, call: Call): Fields {
  const operation = call.one('operation');
  const model = call.one('model');
  if (operation) {
    const operations = [view.operations ?? view.methods, view.webhooks ?? []].flat();
    return pick(operations as Fields[], operation, 'operation');
  }
  if (model) return pick((view.models ?? view.definitions) as Fields[], model, 'model');
  return view;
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

export const viewCommand: Command = {
  usage: 'view [SPEC]',
  summary: "Print the variables that a pack's templates see, or those of a --template",
  operands: [0, 1],
  flags: {
    operation: { value: 'NAME', help: 'Print only the operation with this id, name or "GET /path"' },
    model: { value: 'NAME', help: 'Print only this model' },
    ...TARGET_FLAGS,
    ...FILTER_FLAGS,
    ...VALIDATE_FLAG,
    ...READING_FLAGS,
  },

  async run(call) {
    const chosen = readOptions({ ...targetOptions(call), filename: 'view' }).targets[0]!;
    const { input, settings } = await onlySpecOf(call, viewCommand);
    // JSON cannot show real cycles.
    const dereference = { ...settings.schemas.dereference, circular: 'ignore' as const };
    let part: (() => unknown) | undefined;
    const prepare = async (reader: TemplateFiles): Promise<Render> => {
      const { make, added } = await viewMaker(chosen.target, Object.fromEntries(call.pairs('var')), reader);
      return (compile) => {
        const view = make(compile()) as Fields;
        part = () => viewAsJson(partOf(view, call), view, added);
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
    if (!part) return EXIT.failed;
    try {
      console.log(stringify(part(), 2));
    } catch (thrown) {
      if (!(thrown instanceof RangeError)) throw thrown;
      throw new Error('The view is too large to print. Ask for one --operation or --model.', { cause: thrown });
    }
    return EXIT.fine;
  },
};
