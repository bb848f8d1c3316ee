// The parts of a request and of a response.
import { asString } from '../json/value.js';
import type { Body, Content, Operation, Parameter, Response } from '../model/api.js';
import { essenceOf, isForm, isJson, isStream, preferredContent } from '../model/media-types.js';
import { writeStyled } from '../runtime/client/request/styles.js';
import type { Direction } from '../schemas/parts.js';
import { eventDataOf, streamItemOf } from '../types/streams.js';
import { contentForm, mayHaveUndeclaredBody } from '../types/content-forms.js';
import { argumentKeys, isRequiredArgument } from '../naming/argument-keys.js';
import { describeParameter } from '../contracts/descriptors.js';
import { encodingOf, formFieldViews, sentMediaTypeOf } from './bodies.js';
import { describedFields, namedFields, type ViewContext } from './context.js';
import { defineKind } from './kinds.js';
import { memoize, once } from '../json/lazy.js';
import type { NameForms } from '../naming/forms.js';
import { nameForms } from '../naming/names.js';
import { exampleFormOf, exampleTextOf, wellFormed } from './sent-examples.js';
import type { BodyView, ContentView, ParameterView, ResponseView } from './types.js';
import type { Use, ValueKinds } from './values.js';

interface ParameterUse extends Use {
  parameter: Parameter;
  key: string;
  siblings: () => NameForms<Parameter>;
}

interface ResponseUse {
  response: Response;
  operation: Operation;
}

type ContentUse = Use & { content: Content };

export interface RequestViews {
  parameters: ParameterView[];
  body: BodyView | undefined;
}

export interface MessageKinds {
  request: (operation: Operation) => RequestViews;
  response: (response: ResponseUse) => ResponseView;
  /** The body of a request that the API itself sends. */
  receivedBody: (operation: Operation) => ContentView | undefined;
}

export function defineMessages(context: ViewContext, values: ValueKinds): MessageKinds {
  const { types, extra } = context;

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
      description: ({ commented, type }) => commented!.description ?? type().annotations.text('description'),
      required: ({ isOptional }) => !isOptional,
      deprecated: (use) => use.parameter.deprecated,
      style: (use) => use.parameter.style,
      explode: (use) => use.parameter.explode,
      allowReserved: (use) => use.parameter.allowReserved,
      allowsSlashes: (use) => use.parameter.segments !== undefined,
      mediaType: (use) => use.parameter.content?.mediaType,
      sentExample({ parameter: item, key }, { example }) {
        const pairs = writeStyled(describeParameter(item, key, context), wellFormed(example ?? ''));
        return pairs.join(item.location === 'cookie' ? '; ' : '&');
      },
      ...values.fields,
    },
    extra,
  );

  function parameterViews(
    keys: ReadonlyMap<Parameter, string>,
    direction: Direction,
    reserved: string[] = [],
  ): ParameterView[] {
    const siblings = once(() =>
      nameForms([...keys.keys()], {
        written: (item) => keys.get(item)!,
        fallback: 'parameter',
        ...context.naming,
        reserved: [...reserved, ...context.naming.reserved],
      }),
    );
    return Array.from(keys, ([item, key]) =>
      parameter({
        parameter: item,
        key,
        siblings,
        direction,
        printed: undefined,
        type: () => types.ofParameter(item),
        isOptional: direction === 'request' ? !isRequiredArgument(item) : !item.required,
        example: item.examples[0]?.value,
        commented: { name: item.name, description: asString(item.source.description), deprecated: item.deprecated },
      }),
    );
  }

  const content = defineKind<ContentUse, ContentView>(
    'content',
    {
      mediaType: (use) => use.content.mediaType,
      isJson: (use) => isJson(use.content.mediaType),
      isForm: (use) => isForm(use.content.mediaType),
      isStream: (use) => isStream(use.content.mediaType),
      form: (use) => contentForm(use.content, use.direction!, types),
      streamItem({ content: item, direction }) {
        if (!isStream(item.mediaType)) return undefined;
        const data = essenceOf(item.mediaType) === 'text/event-stream' ? eventDataOf(item, types) : undefined;
        const type = data ?? streamItemOf(item, types);
        return type && values.value({ type: () => type, direction });
      },
      encodedAs: (_, self) => encodingOf(self),
      sentMediaType: (_, self) => sentMediaTypeOf(self),
      formFields: (use, self) => formFieldViews(use.content, self),
      examples: (use) => use.content.examples,
      exampleText: (_, self) => exampleTextOf(self),
      exampleForm: (use, self) => exampleFormOf(use.content, self),
      ...values.fields,
    },
    extra,
  );

  function contentViews(contents: Content[], direction: Direction, isOptional = false): ContentView[] {
    return contents.map((item) => {
      const type = once(() => types.ofContent(item));
      return content({
        content: item,
        direction,
        type,
        printed: undefined,
        isOptional,
        example: item.examples[0]?.value,
        printing: () => context.typescript().ofContent(item, direction),
      });
    });
  }

  const preferred = (contents: Content[], views: ContentView[]): ContentView | undefined =>
    views[contents.indexOf(preferredContent(contents)!)];

  type BodyUse = Body & { fieldViews: ParameterView[] };
  const body = defineKind<BodyUse, BodyView>(
    'body',
    {
      ...describedFields(context, ({ source }: Body) => source),
      required: ({ required }) => required,
      contents: ({ contents, required }) => contentViews(contents, 'request', !required),
      content: ({ contents }, self) => preferred(contents, self.contents)!,
      fields: ({ fieldViews }) => fieldViews,
    },
    extra,
  );

  const replyContents = memoize((contents: Content[]) => contentViews(contents, 'response'));

  const response = defineKind<ResponseUse, ResponseView>(
    'response',
    {
      status: (use) => use.response.status,
      isSuccess: (use) => use.response.status.startsWith('2'),
      hasUndeclaredBody: (use) => mayHaveUndeclaredBody(use.response, use.operation),
      ...describedFields(context, (use: ResponseUse) => use.response.source),
      headers: ({ response: { headers } }) =>
        headers.length ? parameterViews(new Map(headers.map((header) => [header, header.name])), 'response') : [],
      contents: (use) => replyContents(use.response.contents).slice(),
      content: (use, self) => preferred(use.response.contents, self.contents),
    },
    extra,
  );

  return {
    response,
    receivedBody({ body }) {
      const item = body && preferredContent(body.contents);
      if (!item) return undefined;
      const type = once(() => types.ofContent(item));
      // A server's framework has parsed a form, which a client would be given as text or bytes.
      const side = isForm(item.mediaType) ? 'request' : 'response';
      return content({
        content: item,
        direction: 'response',
        type,
        isOptional: !body.required,
        printing: () => context.typescript().ofContent(item, side),
      });
    },
    request(operation) {
      const parameters = parameterViews(argumentKeys(operation), 'request', operation.body ? ['body'] : []);
      // The arguments after the operation's own parameters are the fields of a Swagger 2.0 form.
      const fieldViews = parameters.splice(operation.parameters.length);
      return { parameters, body: operation.body && body({ ...operation.body, fieldViews }) };
    },
  };
}
