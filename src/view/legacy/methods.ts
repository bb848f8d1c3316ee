import camelCase from 'lodash/camelCase.js';
import { asObject, asString, type Json, type JsonObject } from '../../json/value.js';
import type { ChosenNames, Operation, SecurityScheme } from '../../model/api.js';
import { preferredContent, wholeSchema } from '../../model/media-types.js';
import type { CompiledApi } from '../../types/compiled.js';
import { once, withHidden, withLazy } from '../../json/lazy.js';
import { nameApi, tagsOf } from '../../naming/names.js';
import { isBearer } from '../../model/security.js';
import { literal } from '../../typescript/syntax.js';
import { asSwagger2, firstType } from './from-openapi-3.js';
import { forReleasedRuntime } from '../../released/described-api.js';
import { describeMethod } from './method-descriptor.js';
import { flowTypeOf, tsTypeOf, type TypeReader } from './type-trees.js';
import type { TemplateFlowType, TemplateHeader, TemplateMethod, TemplateParameter, TemplateTsType } from './types.js';

const LOCATION_FLAGS = new Map<Json | undefined, string>([
  ['body', 'isBodyParameter'],
  ['path', 'isPathParameter'],
  ['query', 'isQueryParameter'],
  ['header', 'isHeaderParameter'],
  ['formData', 'isFormParameter'],
  ['cookie', 'isCookieParameter'],
]);

export function typeTrees(
  { api, dereferenced }: CompiledApi,
  schema: Json,
): { tsType: () => TemplateTsType; flowType: () => TemplateFlowType } {
  const reader: TypeReader = {
    // Swagger 2.0 templates have always got `object` for a list of types.
    typeOf: api.swagger2 ? ({ type }) => type : firstType,
    follow: ({ $ref }) => asObject(dereferenced.tree(api.models.named($ref as string)?.schema ?? {})),
    chosenName({ $ref }) {
      const model = api.models.named($ref as string);
      return model && api.chosenNames.models.get(model);
    },
  };
  return {
    tsType: () => tsTypeOf(dereferenced.tree(schema), reader),
    flowType: () => flowTypeOf(dereferenced.tree(schema), reader),
  };
}

function wantedName({ id, method, path }: Operation): string {
  if (id) return id.replace(/[-.{}\s]/g, '_');
  const words = path
    .split('/')
    .map((segment) =>
      segment.replace(/^\{(.)(.*)\}$/s, (_, first: string, rest: string) => `by${first.toUpperCase()}${rest}`),
    );
  const name = camelCase(words.join('-'));
  return method.toLowerCase() + name.charAt(0).toUpperCase() + name.slice(1);
}

/** gulp-swagger numbers namesakes in the order of the spec. A name that was chosen goes first. */
function methodNames(operations: Operation[], chosen: ChosenNames['operations']): Map<Operation, string> {
  const taken = new Set<string>();
  const inTurn = operations.toSorted((a, b) => Number(chosen.has(b)) - Number(chosen.has(a)));
  return new Map(
    inTurn.map((operation) => {
      const wanted = wantedName({ ...operation, id: chosen.get(operation) ?? operation.id });
      let name = wanted;
      for (let number = 1; taken.has(name); number++) name = `${wanted}_${number}`;
      taken.add(name);
      return [operation, name];
    }),
  );
}

function describeParameter(source: JsonObject, compiled: CompiledApi): TemplateParameter {
  // The very object that `swaggerObject` holds, since lambdas written for gulp-swagger find these fields there too.
  const parameter = compiled.dereferenced.graph(source) as TemplateParameter & { enum?: unknown[] };
  parameter.camelCaseName = camelCase(parameter.name);
  if (parameter.enum?.length === 1) Object.assign(parameter, { isSingleton: true, singleton: parameter.enum[0] });
  const pattern = source['x-name-pattern'];
  if (pattern && source.in === 'query') Object.assign(parameter, { isPatternType: true, pattern });
  const flag = LOCATION_FLAGS.get(source.in);
  if (flag) Object.assign(parameter, { [flag]: true });
  withLazy(parameter, typeTrees(compiled, source.in === 'body' ? (source.schema ?? {}) : source));
  return Object.assign(parameter, { cardinality: source.required ? '' : '?' });
}

function header(name: string, mediaTypes: string[] | undefined, separator: string): TemplateHeader[] {
  if (!mediaTypes) return [];
  const escaped = JSON.stringify(mediaTypes.join(separator)).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
  return [{ name, value: `'${escaped}'` }];
}

function addResponses(method: TemplateMethod, { responses }: Operation, compiled: CompiledApi): void {
  for (const { status, description, contents } of responses) {
    if (!status.startsWith('2')) continue;
    const schema = wholeSchema(preferredContent(contents));
    if (schema === undefined) method.methodResponse = description;
    else {
      const { tsType, flowType } = typeTrees(compiled, schema);
      withLazy(method, { methodTsType: tsType, methodFlowType: flowType });
      method.isInlineType = true;
    }
  }
}

/** What the `node` and `angular` classes cannot do without. */
const CLASS_MEMBERS = new Set(
  'request domain token apiKey basic options cache apis setToken setApiKey setBasicAuth setAuthHeaders $on $broadcast constructor __proto__'.split(
    ' ',
  ),
);

/** A method's name, with `_` added if the class has such a member. `taken` are the names of all methods. */
function avoidClassMembers(methodName: string, taken: Set<string>): string {
  if (!CLASS_MEMBERS.has(methodName)) return methodName;
  let name = `${methodName}_`;
  while (taken.has(name)) name += '_';
  return name;
}

export function describeMethods(compiled: CompiledApi, className: string, isNode: boolean): TemplateMethod[] {
  const { api, dereferenced } = compiled;
  const chosen = api.chosenNames.operations;
  const given = methodNames(api.operations, chosen);
  const originals = chosen.size ? methodNames(api.operations, new Map()) : given;
  const names = new Set(given.values());
  const naming = once(() => nameApi(api, []));
  return api.operations.map((operation) => {
    const methodName = given.get(operation)!;

    // gulp-swagger adds an operation's requirements to the spec's instead of replacing them, and templates rely on it.
    const named = new Set([api.security ?? [], operation.security ?? []].flat(2).map(({ name }) => name));
    const uses = (test: (scheme: SecurityScheme) => boolean): boolean =>
      api.securitySchemes.some((scheme) => named.has(scheme.name) && test(scheme));
    const {
      parameters: all,
      consumes,
      produces,
    } = operation.swagger2 ?? asSwagger2(operation, api.models, compiled.types);
    const bound = all.filter(
      (parameter) => parameter['x-exclude-from-bindings'] !== true && (isNode || !parameter['x-proxy-header']),
    );
    const { source } = operation;

    const own = {
      path: operation.path,
      className,
      methodName,
      method: operation.method,
      isGET: operation.method === 'GET',
      isPOST: operation.method === 'POST',
      summary: asString(source.description) || asString(source.summary),
      externalDocs: source.externalDocs && dereferenced.graph(source.externalDocs),
      isSecure: api.security !== undefined || operation.security !== undefined,
      isSecureToken: uses(isBearer),
      isSecureApiKey: uses(({ type }) => type === 'apiKey'),
      isSecureBasic: uses(({ scheme }) => scheme === 'basic'),
      parameters: bound.map((parameter) => describeParameter(parameter, compiled)),
      hasParameters: bound.length > 0,
      headers: [...header('Accept', produces, ', '), ...header('Content-Type', consumes, ',')],
      isInlineType: false,
    };
    const safeMethodName = (): string => avoidClassMembers(methodName, names);
    const grouping = (): unknown[] => {
      const tags = tagsOf(operation).flatMap((tag) => [naming().tags.name(tag), naming().tags.memberName(tag)]);
      const id = chosen.get(operation) ?? operation.id ?? methodName;
      const operationNames = [id, naming().operations.memberName(operation)];
      return [[...new Set(tags)], [...new Set(operationNames)], safeMethodName()];
    };
    // Hidden, so that a lambda that prints a method gives what it gave with gulp-swagger.
    const method: TemplateMethod = withHidden(own, {
      methodDescriptor: (): string =>
        literal(describeMethod(method, operation, originals.get(operation)!, forReleasedRuntime(compiled))),
      completeMethodDescriptor: (): string =>
        literal(describeMethod(method, operation, originals.get(operation)!, compiled)),
      safeMethodName,
      methodGrouping: () => literal(grouping(), Infinity),
      isLastMethod: () => operation === api.operations.at(-1),
    });
    addResponses(method, operation, compiled);
    return method;
  });
}
