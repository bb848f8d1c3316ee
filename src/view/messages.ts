// The parts of a request and of a response.
import type { Body, Content, Operation, Parameter, Response } from '../model/api.js';
import { isForm, isJson, isStream, preferredContent, wholeSchema } from '../model/media-types.js';
import type { Direction } from '../schemas/compose.js';
import { argumentKeys } from './argument-keys.js';
import { describedFields, namedFields, type ViewContext } from './context.js';
import { defineKind } from './kinds.js';
import { memoize, once } from '../json/lazy.js';
import { nameForms, type NameForms } from './names/names.js';
import type { BodyView, ContentView, ParameterView, ResponseView } from './types.js';
import type { Use, ValueKinds } from './values.js';

interface ParameterUse extends Use {
  parameter: Parameter;
  key: string;
  siblings: () => NameForms<Parameter>;
}

type ContentUse = Use & { content: Content };

export interface RequestViews {
  parameters: ParameterView[];
  body: BodyView | undefined;
}

export interface MessageKinds {
  request: (operation: Operation) => RequestViews;
  response: (response: Response) => ResponseView;
}

export function defineMessages(context: ViewContext, values: ValueKinds): MessageKinds {
  const { extra } = context;

  const parameter = defineKind<ParameterUse, ParameterView>(
    'parameter',
    {
      name: (use) => use.parameter.name,
      in: (use) => use.parameter.location,
      key: ({ key }) => key,
      ...namedFields(
        ({ siblings }: ParameterUse) => siblings(),
        (use) => use.parameter,
      ),
      ...describedFields(context, (use: ParameterUse) => use.parameter.source),
      required: (use) => use.parameter.required,
      deprecated: (use) => use.parameter.deprecated,
      style: (use) => use.parameter.style,
      explode: (use) => use.parameter.explode,
      allowReserved: (use) => use.parameter.allowReserved,
      mediaType: (use) => use.parameter.content?.mediaType,
      ...values.fields,
    },
    extra,
  );

  function parameterViews(
    keys: Map<Parameter, string>,
    direction: Direction,
    reserved: string[] = [],
  ): ParameterView[] {
    const siblings = once(() =>
      nameForms([...keys.keys()], { written: (item) => keys.get(item)!, fallback: 'parameter', reserved }),
    );
    return [...keys].map(([item, key]) =>
      parameter({ parameter: item, key, siblings, direction, schema: item.schema, example: item.examples[0]?.value }),
    );
  }

  const content = defineKind<ContentUse, ContentView>(
    'content',
    {
      mediaType: (use) => use.content.mediaType,
      isJson: (use) => isJson(use.content.mediaType),
      isForm: (use) => isForm(use.content.mediaType),
      isStream: (use) => isStream(use.content.mediaType),
      examples: (use) => use.content.examples,
      ...values.fields,
    },
    extra,
  );

  function contentViews(contents: Content[], direction: Direction): ContentView[] {
    return contents.map((item) =>
      content({
        content: item,
        direction,
        schema: wholeSchema(item) ?? {},
        example: item.examples[0]?.value,
        printType: () => context.types().ofContent(item, direction),
      }),
    );
  }

  const preferred = (contents: Content[], views: ContentView[]): ContentView | undefined =>
    views[contents.indexOf(preferredContent(contents)!)];

  type BodyUse = Body & { fieldViews: ParameterView[] };
  const body = defineKind<BodyUse, BodyView>(
    'body',
    {
      ...describedFields(context, ({ source }: Body) => source),
      required: ({ required }) => required,
      contents: ({ contents }) => contentViews(contents, 'request'),
      content: ({ contents }, self) => preferred(contents, self.contents)!,
      fields: ({ fieldViews }) => fieldViews,
    },
    extra,
  );

  const replyContents = memoize((contents: Content[]) => contentViews(contents, 'response'));

  const response = defineKind<Response, ResponseView>(
    'response',
    {
      status: ({ status }) => status,
      isSuccess: ({ status }) => status.startsWith('2'),
      ...describedFields(context, ({ source }: Response) => source),
      headers: ({ headers }) => parameterViews(new Map(headers.map((header) => [header, header.name])), 'response'),
      contents: ({ contents }) => [...replyContents(contents)],
      content: ({ contents }, self) => preferred(contents, self.contents),
    },
    extra,
  );

  return {
    response,
    request(operation) {
      const parameters = parameterViews(argumentKeys(operation), 'request', operation.body ? ['body'] : []);
      const fieldViews = parameters.splice(operation.parameters.length);
      return { parameters, body: operation.body && body({ ...operation.body, fieldViews }) };
    },
  };
}
