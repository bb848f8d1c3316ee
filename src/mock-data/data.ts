import { stringify } from '../json/stringify.js';
import { asString, type Json } from '../json/value.js';
import type { Content, Operation, Parameter, Response, Server } from '../model/api.js';
import { essenceOf, isStream, isText, preferredFirst } from '../model/media-types.js';
import { defaultUrl } from '../model/servers.js';
import type { MockBody, MockData, MockOperation, MockReply, Recipe } from '../runtime/mock/data.js';
import type { CompiledApi } from '../types/compiled.js';
import { examplesOf } from '../types/examples/given.js';
import { Planner } from './planner.js';
import { Sampler } from '../types/examples/sampler.js';
import { eventDataOf, streamItemOf } from '../types/streams.js';
import { isStructured, successesOf } from '../types/content-forms.js';
import { buildContract } from '../contracts/contract.js';
import { describeApi, describeOperation } from '../contracts/descriptors.js';
import { findActions } from './actions.js';
import { concreteType, sampleContent, toBodyText, xmlRootOf } from './bodies.js';
import { describeSubject } from './subjects.js';
import { forReleasedRuntime } from '../released/described-api.js';
import { isMislabelled } from '../contracts/replies.js';

/** An example of one of these would describe a transfer other than the real one. */
const TRANSPORT_HEADER =
  /^(content-(type|length|encoding|range)|transfer-encoding|connection|keep-alive|upgrade|trailer|access-control-.*)$/i;

function isSendableHeader([name, value]: [string, string]): boolean {
  const isValid = /^[\w!#$%&'*+.^`|~-]+$/.test(name) && /^[ -~]*$/.test(value);
  return isValid && !TRANSPORT_HEADER.test(name);
}

const asText = (value: Json): string =>
  [value]
    .flat()
    .map((item) => (typeof item === 'string' ? item : stringify(item)))
    .join();

function basePathOf(server: Server): string {
  const path = defaultUrl(server)
    .replace(/^([^/]*:)?\/\/[^/]*/, '')
    .replace(/[?#].*/, '')
    .replace(/^\.\.?(?=\/|$)/, '');
  return path && !path.startsWith('/') ? `/${path}` : path;
}

export function buildMockData(
  compiled: CompiledApi,
  planner = new Planner(compiled.types),
  contract = buildContract(compiled),
): MockData {
  const { api, types } = compiled;
  const sampler = new Sampler(types, 'response');
  const actions = findActions(compiled, planner);

  function streamPlanOf(content: Content, mediaType: string): number | undefined {
    const item = streamItemOf(content, types);
    const data = essenceOf(mediaType) === 'text/event-stream' ? eventDataOf(content, types) : undefined;
    if (!data) return item && planner.of(item);
    // Data that is a string would be taken for JSON that is written already.
    if (!isStructured(data, types)) return undefined;
    const event = content.itemSchema === undefined ? undefined : item;
    return planner.ofEvent(event, data);
  }

  function recipeOf(content: Content, mediaType: string): Recipe | undefined {
    const declaredType = content.mediaType === mediaType ? undefined : content.mediaType;
    if (isStream(mediaType)) {
      const plan = streamPlanOf(content, mediaType);
      return plan === undefined ? undefined : { plan, declaredType, isStream: true };
    }
    if (content.schema === undefined || types.isBytes(types.ofContent(content))) return undefined;
    const xmlRoot = /xml$/.test(essenceOf(mediaType)) ? xmlRootOf(content, types) : undefined;
    return { plan: planner.of(types.of(content.schema)), declaredType, xmlRoot };
  }

  const exampleText = ({ examples, schema }: Parameter): string =>
    asText(examples[0]?.value ?? sampler.sample(types.of(schema)));

  /** A path and query that call the operation, with a value for each parameter that is required. */
  function linkTo({ route, parameters }: Operation): string {
    // `encodeURIComponent` throws on half of a surrogate pair.
    const textOf = (parameter: Parameter): string => encodeURIComponent(exampleText(parameter).replace(/\p{Cs}/gu, ''));
    const path = route.replace(/\{(.*?)\}/g, (_, name: string) => {
      const parameter = parameters.find((one) => one.location === 'path' && one.name === name);
      return parameter ? textOf(parameter) : '1';
    });
    const query = parameters
      .filter(({ location, required }) => location === 'query' && required)
      .map((parameter) => `${new URLSearchParams([[parameter.name, '']]).toString()}${textOf(parameter)}`);
    if (!query.length) return path;
    const separator = path.includes('?') ? '&' : '?';
    return path + separator + query.join('&');
  }

  /** Where the spec has an example for a body, if it has one. */
  function exampleSource(content: Content, mediaType: string): MockBody['exampleOf'] {
    if (content.examples.length) return 'response';
    if (isStream(mediaType)) return undefined;
    return examplesOf(types.of(content.schema)).length ? 'schema' : undefined;
  }

  function bodiesOf(content: Content): MockBody[] {
    const mediaType = concreteType(content, types);
    const examples = content.examples.length
      ? content.examples
      : [{ name: undefined, value: sampleContent(content, sampler, types) }];
    const exampleOf = exampleSource(content, mediaType);
    const recipe = recipeOf(content, mediaType);
    return examples.map(({ name, value }) => ({
      mediaType,
      name,
      text: toBodyText(value, mediaType, content, types),
      exampleOf,
      recipe,
    }));
  }

  function replyOf(response: Response, { isSuccess }: { isSuccess: boolean }): MockReply {
    const { status, headers } = response;
    // An error would otherwise be built as the image or the archive that was asked for.
    const contents = response.contents.filter(
      (content) => isSuccess || isText(content.mediaType) || !isMislabelled(content, response, compiled),
    );
    const sendable = headers
      .map((header): [string, string] => [header.name, exampleText(header)])
      .filter(isSendableHeader);
    return {
      status,
      headers: sendable.length ? Object.fromEntries(sendable) : undefined,
      bodies: contents.length ? preferredFirst(contents).flatMap(bodiesOf) : undefined,
    };
  }

  function operationOf(operation: Operation): MockOperation {
    const servers = operation.servers ?? api.servers;
    const descriptor = describeOperation(operation, '', forReleasedRuntime(compiled));
    const successes = successesOf(operation);
    const successesFirst = [...new Set([...successes, ...operation.responses])];
    const requirements = operation.security ?? api.security ?? [];
    return {
      ...descriptor,
      servers: undefined,
      basePaths: servers.length ? [...new Set(servers.map(basePathOf))] : [''],
      // A requirement that the descriptor leaves out is empty, or one that a mock cannot see.
      allowsAnonymous: requirements.length > (descriptor.security?.length ?? Infinity) || undefined,
      replies: successesFirst.map((response) => replyOf(response, { isSuccess: successes.includes(response) })),
      operationId: operation.id,
      summary: operation.summary,
      link: operation.method === 'GET' ? linkTo(operation) : undefined,
      ...describeSubject(operation, compiled),
      action: actions.get(operation),
    };
  }

  return {
    title: asString(api.info.title),
    schemes: describeApi(forReleasedRuntime(compiled)).schemes,
    operations: api.operations.map(operationOf),
    contract,
    plans: planner.finish(),
  };
}
