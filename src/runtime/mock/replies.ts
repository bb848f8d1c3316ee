import { parseExactly } from '../values/exact-json.js';
import { toJson } from '../values/json.js';
import { isSet, own } from '../provided.js';
import { isJson } from '../values/media-types.js';
import { valueAt } from '../client/paging/places.js';
import type { Check, Issue } from '../validation/schemas.js';
import type { Outcome } from './actions.js';
import { writeBody } from './body-text.js';
import type { RoutedCall } from './call.js';
import type { Choice } from './choice.js';
import type { MockBody, MockData, MockList, MockOperation, Recipe } from './data.js';
import { builtItem, echoOf, fieldsIn, sentIn, withEchoes } from './echo.js';
import { buildFile } from './files.js';
import { argumentAt, pageOf, type PageOutline } from './pages.js';
import { titleOf, type ProblemDetails } from './problem.js';
import { Builder, type Hints, type Order } from './values/builder.js';
import { hash } from './values/chance.js';
import { isFields, Outline, outlineWith } from './values/given.js';
import { buildValid } from './values/valid-value.js';
import { wordsOf } from './values/words.js';

const BUILT_ITEMS = { all: 60, unpaged: 5, streamed: 3 };

type Payload = string | Uint8Array<ArrayBuffer>;

/** What a body is to say. Without `given` and `hints`, a schema's example will do. */
type Content = Partial<PageOutline> & { usesExamples: boolean };

/** The fields of an error say what went wrong, whatever their shape. */
function errorHints(status: number, problem: ProblemDetails | undefined): Hints {
  return (name, { kind }) => {
    if (/^(http_|error_)?(status|code|status_code)$/.test(name)) return kind === 'string' ? undefined : status;
    if (/^(ok|success)$/.test(name)) return false;
    if (/^(title|error)$/.test(name)) return titleOf(status);
    if (/^(field|param|parameter)$/.test(name)) return problem?.errors[0]?.field;
    if (/(^|_)(message|msg|detail|description|reason)$/.test(name)) return problem?.message ?? titleOf(status);
    return undefined;
  };
}

/** Whether a request asks for the page that an example names as the next. */
function followsExample(call: RoutedCall, { next, parameter }: MockList, { text, mediaType }: MockBody): boolean {
  const position = argumentAt(call, parameter);
  if (!isSet(position) || !next || 'header' in next || !isJson(mediaType)) return false;
  return String(valueAt(parseExactly(text), next)) === String(position);
}

/** Writes the replies, from examples or built. */
export class Replies {
  readonly #data: MockData;
  readonly #check: Check;
  readonly #seed: string;

  constructor(data: MockData, check: Check, seed: string) {
    this.#data = data;
    this.#check = check;
    this.#seed = seed;
  }

  /** The id of a new item. */
  idFor(plan: number, name: string, ordinal: number): unknown {
    const order = { plan, name: wordsOf(name), seed: this.#seed, given: new Outline({}, ordinal), usesExamples: false };
    return new Builder(this.#data.plans ?? []).build(order) ?? ordinal;
  }

  /** With an outcome, the reply shows what is stored. */
  success(call: RoutedCall, choice: Choice, isDynamic: boolean, outcome?: Outcome): Response {
    const { request, operation } = call;
    const { list } = operation;
    const { body } = choice;
    const headers = outcome?.location === undefined ? {} : { location: outcome.location };
    if (!body) return this.#respond(request, choice, null, headers);
    const usesExamples = !isDynamic && !outcome;
    // The same example for the page that it names as the next would keep a client paging for ever.
    if (usesExamples && body.exampleOf === 'response' && !(list && followsExample(call, list, body))) {
      // The example of the Link header leads to the real API.
      const hasLink = list?.nextUrl && 'header' in list.nextUrl && list.nextUrl.header === 'link';
      return this.#respond(request, choice, body.text, hasLink ? { link: undefined } : {});
    }
    const content = this.#contentOf(call, body, usesExamples, outcome);
    const payload = this.#write(request, operation, choice, content);
    return this.#respond(request, choice, payload, { ...content.headers, ...headers });
  }

  /** An error in the shape that the operation declares. */
  error(
    request: Request,
    operation: MockOperation,
    choice: Choice,
    isDynamic: boolean,
    problem?: ProblemDetails,
  ): Response {
    const { body, status } = choice;
    const headers = problem?.headers ?? {};
    if (!body) return this.#respond(request, choice, null, headers);
    if (body.exampleOf && !isDynamic) return this.#respond(request, choice, body.text, headers);
    const content = { hints: errorHints(status, problem), usesExamples: !isDynamic };
    return this.#respond(request, choice, this.#write(request, operation, choice, content), headers);
  }

  #contentOf(call: RoutedCall, body: MockBody, usesExamples: boolean, outcome: Outcome | undefined): Content {
    const { list, resource } = call.operation;
    const { recipe } = body;
    if (!recipe || recipe.isStream) return { usesExamples };
    const wrapped = (value: unknown): unknown => value && outlineWith(undefined, resource?.inReply ?? [], value);
    if (outcome?.item) return { usesExamples, given: wrapped(outcome.item) };
    const sent = sentIn(call);
    if (Array.isArray(sent) && sent.every(isFields) && list) {
      const items = sent.map((fields, index) => new Outline(fields, index + 1, index));
      return { usesExamples, given: outlineWith(undefined, list.items, items) };
    }
    if (!list) {
      const echo = echoOf(call);
      if (echo) return { usesExamples, given: wrapped(echo) };
      // A scalar or a list that was sent is repeated as a whole.
      return { usesExamples, given: isFields(sent) ? undefined : sent };
    }

    const asksForSize = isSet(argumentAt(call, list.size));
    const isFiltered = Object.keys(fieldsIn('query', call)).length > 0;
    if (!list.kind && !asksForSize && !isFiltered && !outcome) {
      // Nothing selects the items, so the schema's example will do, or a bare list that echoes no parameter.
      const needsNoItems = body.exampleOf === 'schema' ? usesExamples : !list.items.length && !resource?.fields;
      if (needsNoItems) return { usesExamples };
    }
    const usualLength = list.kind || asksForSize ? BUILT_ITEMS.all : BUILT_ITEMS.unpaged;
    const length = usesExamples ? (list.statedLength ?? usualLength) : usualLength;
    const items = outcome?.items ?? Array.from({ length }, (_, index) => builtItem(call, index));
    const shown = (item: unknown, keys: readonly string[]): unknown => {
      const given = outlineWith(undefined, list.items, [item]);
      const order = this.#order(call.operation, recipe, { usesExamples, given });
      return valueAt(new Builder(this.#data.plans ?? []).build(order), [...list.items, '0', ...keys]);
    };
    return { usesExamples, ...pageOf(call, list, { items, shown }) };
  }

  #order({ resource }: MockOperation, { plan }: Recipe, { given, hints, usesExamples }: Content): Order {
    return { plan, seed: this.#seed, name: resource?.name ?? '', given, hints, usesExamples };
  }

  #write(request: Request, operation: MockOperation, { reply, body }: Choice, content: Content): Payload {
    const { mediaType, recipe, text, exampleOf } = body!;
    const file = buildFile(mediaType, hash(this.#seed + new URL(request.url).pathname));
    if (file) return file;
    const { plans, contract } = this.#data;
    const isExample = exampleOf === 'schema' && content.usesExamples;
    const isUnchangedExample = isExample && content.given === undefined && !content.hints;
    if (!recipe || !plans || isUnchangedExample) return text;

    const { responses } = own(contract.operations, `${operation.method} ${operation.path}`) ?? {};
    const schema = own(own(responses, reply!.status), recipe.declaredType ?? mediaType) ?? {};
    const issuesOf = (value: unknown): Issue[] => this.#check(schema, value, 'body');
    const order = this.#order(operation, recipe, content);
    if (isExample && !operation.list && !content.hints && isJson(mediaType)) {
      const { value } = buildValid(plans, order, issuesOf);
      const example = parseExactly(text);
      const echoing = withEchoes(example, content.given, value);
      const isWorse = issuesOf(echoing).length > issuesOf(example).length;
      return isWorse ? text : toJson(echoing);
    }
    const orders = recipe.isStream
      ? Array.from({ length: BUILT_ITEMS.streamed }, (_, at) => ({ ...order, given: new Outline({}, at + 1, at) }))
      : [order];
    const results = orders.map((one) => buildValid(plans, one, issuesOf));
    // A schema that nothing passes, as with members that overlap, is still better served by believable data.
    const isHopeless = (): boolean => isJson(mediaType) && issuesOf(parseExactly(text)).length > 0;
    const areUsable = results.every(({ value, isValid }) => isValid || (value !== undefined && isHopeless()));
    if (!areUsable) return text;
    const texts = results.map(({ value }) => writeBody(recipe.isStream ? [value] : value, mediaType, recipe.xmlRoot));
    return [...new Set(texts)].join('');
  }

  #respond(
    request: Request,
    { status, reply, body }: Choice,
    content: Payload | null,
    changes: PageOutline['headers'],
  ): Response {
    const headers = new Headers(reply?.headers);
    for (const [name, value] of Object.entries({ ...changes, 'content-type': body?.mediaType })) {
      if (value === undefined) headers.delete(name);
      else headers.set(name, value);
    }
    return new Response(request.method === 'HEAD' ? null : content, { status, headers });
  }
}
