import { chosenFormats, type FormatChoice } from '../../runtime/values/format-choice.js';
import { FORMATS } from '../../runtime/values/formats.js';
import type { ContentView } from '../../view/types.js';
import type { HttpOperation, HttpView } from '../angular-http/view.js';
import type { AddedFields } from '../fields.js';
import {
  canHold,
  containment,
  findModels,
  FormWriter,
  type FormContext,
  type FormField,
  type WrittenGroup,
} from './forms.js';

interface RootFields {
  formContext: FormContext;
  formModelWriter: FormWriter;
  formModels: { modelName: string; form: WrittenGroup }[];
  formModelImports: false | { types: boolean; controls: string };
  formNames: Map<HttpOperation, string>;
  /** Export specifiers for the runtime's names. If a model has such a name, it is `ApiFormUnion as ApiFormUnion_`. */
  formExports: { union: string; inputs: string };
}

interface OperationFields {
  form: WrittenGroup & { imports: { others: string[]; types: boolean; forms: boolean } };
  formName: string | undefined;
}

type FormsView = HttpView & RootFields & { validateFormats: FormatChoice };

/** The one control for a body that is passed already encoded, as text or bytes, whatever its schema says. */
function singleControlOf(content: ContentView): FormField['single'] {
  if (content.tsType === 'string') {
    const isConverted = content.isJson && content.convertedTo;
    return isConverted || content.type === 'string' ? undefined : 'string';
  }
  if (content.isJson || content.isForm || content.mediaType.includes('*')) return undefined;
  return content.tsType === 'Blob' ? 'file' : 'any';
}

/** The form mirrors a call's arguments: its parameters, and `body`. */
function formFields(operation: HttpOperation): FormField[] {
  return operation.arguments
    .filter(({ key }) => canHold(key))
    .map(({ key, source, optional }) => {
      if (!('content' in source)) return { name: key, value: source, required: !optional };
      const { content } = source;
      return { name: key, value: content, required: !optional, single: singleControlOf(content) };
    });
}

function writeForm(operation: HttpOperation, { formContext }: FormsView): OperationFields['form'] {
  const writer = new FormWriter('forms.', formContext);
  const written = writer.write(formFields(operation));
  const others = [...writer.controls].filter((name) => name !== 'ApiFormGroup').sort();
  return { ...written, imports: { others, types: writer.usesTypes, forms: writer.usesForms } };
}

export const fields: {
  root: AddedFields<FormsView, RootFields, FormsView>;
  operation: AddedFields<HttpOperation, OperationFields, FormsView>;
} = {
  root: {
    formContext({ operations, validateFormats }) {
      const roots = operations
        .filter(({ body }) => body)
        .flatMap(formFields)
        .filter(({ single }) => !single);
      const models = findModels(roots.map(({ value }) => value));
      const checked = chosenFormats(validateFormats);
      const ignoresFormat = (format: string): boolean => FORMATS.has(format) && !checked.has(format);
      return { models, contains: containment(models), ignoresFormat };
    },
    formModelWriter: ({ formContext }) => new FormWriter('', formContext),
    formModels: ({ formContext, formModelWriter }) =>
      [...formContext.models]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .map(([modelName, value]) => ({ modelName, form: formModelWriter.writeObject(value, modelName) })),
    formModelImports: ({ formModels, formModelWriter }) =>
      formModels.length > 0 && {
        types: formModelWriter.usesTypes,
        controls: [...formModelWriter.controls].sort().join(' '),
      },
    formExports({ claimName }) {
      const specifier = (name: string): string => {
        const free = claimName.claim(name);
        return free === name ? name : `${name} as ${free}`;
      };
      return {
        union: specifier('ApiFormUnion'),
        inputs: ['ApiDateTimeInput', 'ApiFileInput'].map(specifier).join(', '),
      };
    },
    formNames(view) {
      // The services claim their names first, and so keep them.
      void view.serviceNames;
      const withBody = view.operations.filter(({ body }) => body);
      return new Map(
        withBody.map((operation) => [operation, view.claimName.claim(`${operation.typeName}FormService`)]),
      );
    },
  },
  operation: {
    form: writeForm,
    formName: (operation, { formNames }) => formNames.get(operation),
  },
};
