import { chosenFormats } from '../../runtime/values/format-choice.js';
import { FORMATS } from '../../runtime/values/formats.js';
import type { ModelView } from '../../view/types.js';
import { literal } from '../../typescript/syntax.js';
import type { AddedFields } from '../fields.js';
import { memberKey } from '../source-text.js';
import { deprecation, paragraphs } from './comments.js';
import { argumentsOf, repliesOf, typeArguments, typedValues } from './signature.js';
import type { FetchOperation, FetchTag, FetchView, OperationFields, RootFields, TagFields } from './view.js';

const FEATURE_MODULES = {
  forms: ['writeMultipart', 'writeUrlEncoded'],
  streams: ['readStream', 'writeSequence'],
  styles: ['writeStyled'],
};

const FURTHER_MODULES: Record<string, string> = {
  writeBody: 'body-choice',
  convert: 'conversions',
  readMultipart: 'multipart',
  readReply: 'reply',
};

/** An operation that has the name of a feature keeps it, and the feature is imported with a `$` before its name. */
const isNameTaken = (feature: string, { operationIdentifiers }: FetchView): boolean =>
  operationIdentifiers.has(feature);

function validatorCallOf({ validate, validateFormats }: FetchView): RootFields['validatorCall'] {
  // A misspelt format fails the build, also while nothing is validated.
  const checked = chosenFormats(validateFormats || false);
  if (!validate) return false;
  const ignored = [...FORMATS.keys()].filter((name) => !checked.has(name));
  if (!ignored.length) return { options: '' };
  if (!checked.size) return { options: ', { validateFormats: false }' };
  const choice = Object.fromEntries(ignored.map((name) => [name, false]));
  return { options: `, { validateFormats: ${literal(choice)} }` };
}

export const rawHelpers = {
  /** A status stays a number. */
  typeKey: (key: string): string => (/^[1-9]\d\d$/.test(key) ? key : memberKey(key)),
  spaced: (type: string): string => (type.startsWith('\n') ? type : ` ${type}`),
  /** Names, given with spaces between them, as the braces of an import. Each has a line, so that git can merge. */
  braces: (text: string): string => `{\n  ${text.trim().split(' ').join(',\n  ')},\n}`,
};

export const fields: {
  root: AddedFields<FetchView, RootFields, FetchView>;
  model: AddedFields<ModelView, { doc: string; hasConstant: boolean }, FetchView>;
  tag: AddedFields<FetchTag, TagFields, FetchView>;
  operation: AddedFields<FetchOperation, OperationFields, FetchView>;
} = {
  root: {
    validatorCall: validatorCallOf,
    hasLogin: ({ securitySchemes }) => securitySchemes.some(({ isBasic }) => isBasic),
    hasPaging: ({ operations }) => operations.some(({ paging }) => paging),
    hasNoSecurity: ({ securitySchemes }) => !securitySchemes.length,
    operationIdentifiers: ({ operations }) => new Set(operations.map(({ identifier }) => identifier)),
    usesConversions: ({ operations }) => operations.some(({ usedFeatures }) => usedFeatures.includes('convert')),
    incoming: ({ webhooks, callbacks }) => [...webhooks, ...callbacks].filter(({ receivedBody }) => receivedBody),
  },
  model: {
    doc: ({ tsComment }) => tsComment,
    // In a script without letter case, an operation may have the model's name.
    hasConstant: (model, { operationIdentifiers }) =>
      model.isEnum && /^(string|number|integer)$/.test(model.type ?? '') && !operationIdentifiers.has(model.typeName),
  },
  tag: {
    typeImports({ ownOperations }) {
      const names = new Set<string>();
      for (const operation of ownOperations) {
        for (const { imports } of typedValues(operation)) {
          for (const { typeName } of imports) names.add(typeName);
        }
      }
      return [...names].sort().join(' ');
    },
    pagedOperations: ({ ownOperations }) => ownOperations.filter(({ paging }) => paging),
    hasBareOperation: ({ ownOperations }) => ownOperations.some((operation) => !operation.arguments.length),
    hasUploads: ({ ownOperations }) => ownOperations.some(({ takesUriFiles }) => takesUriFiles),
    featureImports({ ownOperations }) {
      const used = new Set(ownOperations.flatMap(({ features }) => features));
      const imports = Object.entries(FEATURE_MODULES).map(([module, names]) => ({
        module,
        names: names.filter((name) => used.has(name)).join(' '),
      }));
      return imports.filter(({ names }) => names);
    },
    furtherImports({ ownOperations }, view) {
      const used = new Set(ownOperations.flatMap(({ usedFeatures }) => usedFeatures));
      return Object.entries(FURTHER_MODULES)
        .filter(([name]) => used.has(name))
        .map(([name, module]) => ({ module, names: isNameTaken(name, view) ? `${name} as $${name}` : name }));
    },
  },
  operation: {
    doc: (operation) =>
      paragraphs(
        operation.summary,
        operation.description,
        `\`${operation.method} ${operation.path}\``,
        deprecation(operation),
      ),
    brief: (operation) => paragraphs(operation.summary, deprecation(operation)),
    member: ({ memberName, identifier }) => (memberName === identifier ? identifier : `${memberName}: ${identifier}`),
    arguments: argumentsOf,
    replies: repliesOf,
    typeArguments,
    takesUriFiles: ({ body }) =>
      body?.contents.some(({ mediaType, tsType }) => /^multipart/i.test(mediaType) || /\bBlob\b/.test(tsType)) ?? false,
    callTypeArguments({ typeArguments, takesUriFiles }) {
      if (!takesUriFiles) return typeArguments;
      // The first type argument is the type of the parameters.
      return typeArguments.replace(/^[^,]+/, (parameters) => `$WithUriFiles<${parameters}>`);
    },
    usedFeatures: ({ furtherFeatures }) => furtherFeatures,
    furtherEntries: ({ usedFeatures }, view) =>
      usedFeatures.map((name) => (isNameTaken(name, view) ? `${name}: $${name}` : name)).join(', '),
  },
};
