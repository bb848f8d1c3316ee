import { memoize } from '../json/lazy.js';
import { asObject, asString } from '../json/value.js';
import type { Model } from '../model/api.js';
import { discriminatorProperty } from '../types/tags.js';
import { describedFields, importsOf, type ViewContext } from './context.js';
import { defineKind } from './kinds.js';
import { camelCase } from '../naming/cases.js';
import { identifier } from '../naming/identifiers.js';
import type { ModelView } from './types.js';
import { commentOn } from '../typescript/comments.js';
import type { DerivedModel } from '../typescript/variants.js';
import type { Use, ValueKinds } from './values.js';

interface ModelUse extends Use {
  model: Model;
  derived?: DerivedModel;
}

function describeDerived({ isFamily, direction }: DerivedModel, typeName: string): string {
  const side = direction === 'request' ? 'sent' : 'received';
  if (isFamily) return `{@link ${typeName}} or a type that extends it, as it is ${side}.`;
  return `{@link ${typeName}} as it is ${side}.`;
}

/** The models of the spec, and after each those that are derived from it. */
export function modelViews(context: ViewContext, { fields, value, printed }: ValueKinds): ModelView[] {
  const { api, types, names, typescript } = context;
  const inputName = ({ model, derived }: ModelUse): string | undefined =>
    derived ? undefined : typescript().variants.inputName(model);
  const inputType = memoize((use: ModelUse) =>
    inputName(use) ? typescript().print((printer) => printer.model(use.model), 'request') : undefined,
  );

  const create = defineKind<ModelUse, ModelView>(
    'model',
    {
      name: ({ model, derived }) => derived?.typeName ?? names.models.name(model),
      originalName: ({ model, derived }) => derived?.typeName ?? model.name,
      memberName: ({ model, derived }) => (derived ? camelCase(derived.typeName) : names.models.memberName(model)),
      identifier: ({ model, derived }, self) =>
        derived ? identifier(self.memberName) : names.models.identifier(model),
      typeName: ({ model, derived }) => derived?.typeName ?? names.models.typeName(model),
      fileName: ({ model, derived }) => context.fileNameOf(derived ?? model),
      isDerived: ({ derived }) => derived !== undefined,
      title: ({ model }) => asString(asObject(model.schema).title),
      ...describedFields(context, ({ model }: ModelUse) => asObject(model.schema)),
      deprecated: ({ model }) => asObject(model.schema).deprecated === true,
      discriminator: ({ type }) =>
        type()
          .annotations.all.map(discriminatorProperty)
          .findLast((name) => name !== undefined),
      ...fields,
      tsComment: ({ model, derived, type }) =>
        derived ? describeDerived(derived, names.models.typeName(model)) : commentOn(type(), model),
      imports(use) {
        const all = [...printed(use).imports, ...(inputType(use)?.imports ?? [])];
        const itself = use.derived ?? use.model;
        return importsOf(context, new Map(all.filter(([, source]) => source !== itself)));
      },
      isFamily: ({ derived }) => derived?.isFamily ?? false,
      ownValue: ({ type, model, printedAs }) => value({ type, model, direction: printedAs!() }),
      inputValue: (use) =>
        inputName(use) ? value({ type: use.type, model: use.model, direction: 'request' }) : undefined,
      inputTypeName: inputName,
      inputTsType: (use) => inputType(use)?.text,
    },
    context.extra,
  );

  const viewOf = (model: Model, derived?: DerivedModel): ModelView =>
    create({
      printed: undefined,
      model,
      derived,
      isDeclaration: true,
      type: () => types.ofModel(model),
      direction: undefined,
      printing: () => (printer) => (derived?.isFamily ? printer.family(model) : printer.model(model)),
      printedAs: () => derived?.direction ?? typescript().variants.directionOf(model),
    });

  const views = new Map(api.models.all.map((model) => [model, [viewOf(model)]]));
  if (context.derivedModels) {
    for (const derived of typescript().variants.derived) views.get(derived.model)?.push(viewOf(derived.model, derived));
  }
  return [...views.values()].flat();
}
