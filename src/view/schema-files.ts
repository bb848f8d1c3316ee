// The files of the json-schema pack. docs/schemas.md describes them.
import { memoize } from '../json/lazy.js';
import { stringify } from '../json/stringify.js';
import type { Json, JsonObject } from '../json/value.js';
import type { Content, Model, Operation, Parameter } from '../model/api.js';
import { preferredFirst, wholeSchema } from '../model/media-types.js';
import { isRequiredArgument } from '../naming/argument-keys.js';
import { fileStems } from '../naming/file-stems.js';
import { groupBy } from '../naming/unique.js';
import { LinkedSchemas, type Locate } from '../schemas/linked-schemas.js';
import type { Direction } from '../schemas/parts.js';
import type { ViewContext } from './context.js';
import { asViewPart } from './kinds.js';
import type { SchemaFileView } from './types.js';

type Link = (written: Json) => JsonObject;

/** One file of an operation, with the name that it would like to have. */
interface Part {
  name: string;
  schema: JsonObject;
}

/** A model as it is written, or as it is in one direction. */
interface ModelFile {
  model: Model;
  form: Direction | undefined;
  stem: string;
}

/** The preferred media type gets the plain name. Another gets a file only if its schema is not the same. */
function bodyParts(name: string, contents: Content[], link: Link): Part[] {
  const [preferred, ...others] = preferredFirst(contents);
  if (!preferred) return [{ name, schema: { description: 'No body is declared.' } }];
  const schema = link(wholeSchema(preferred) ?? {});
  const further = others.map((content) => ({
    name: `${name}.${content.mediaType.replaceAll('*', 'any').replace(/[^\w.]+/g, '-')}`,
    schema: link(wholeSchema(content) ?? {}),
  }));
  return [{ name, schema }, ...further.filter((part) => stringify(part.schema) !== stringify(schema))];
}

function objectSchema(properties: [string, Json][], required: string[]): JsonObject {
  const schema = { type: 'object', properties: Object.fromEntries(properties) };
  // Draft 4 allows no empty list here.
  return required.length ? { ...schema, required } : schema;
}

function byName(parameters: Parameter[], isRequired: (parameter: Parameter) => boolean, link: Link): JsonObject {
  const properties = parameters.map(({ name, description, schema }): [string, Json] => [
    name,
    description ? { ...link(schema), description } : link(schema),
  ]);
  const required = parameters.filter(isRequired).map(({ name }) => name);
  return objectSchema(properties, required);
}

function byLocation(parameters: Parameter[], link: Link): JsonObject {
  const groups = [...groupBy(parameters, ({ location }) => location)];
  const properties = groups.map(([location, group]): [string, Json] => [
    location,
    byName(group, isRequiredArgument, link),
  ]);
  const required = groups.filter(([, group]) => group.some(isRequiredArgument)).map(([location]) => location);
  return objectSchema(properties, required);
}

function operationParts({ parameters, body, responses }: Operation, linkRequest: Link, linkResponse: Link): Part[] {
  const parts = bodyParts('request', body?.contents ?? [], linkRequest);
  if (parameters.length) parts.push({ name: 'parameters', schema: byLocation(parameters, linkRequest) });
  for (const { status, contents, headers } of responses) {
    parts.push(...bodyParts(status, contents, linkResponse));
    if (!headers.length) continue;
    parts.push({ name: `${status}.headers`, schema: byName(headers, ({ required }) => required, linkResponse) });
  }
  return parts;
}

export function schemaFileViews({ api, names, schemaSettings }: ViewContext): SchemaFileView[] {
  const schemas = new LinkedSchemas(schemaSettings);
  const files: SchemaFileView[] = [];
  const add = (path: string, schema: JsonObject): void => {
    files.push(asViewPart({ path, schema: schemas.document(schema) }));
  };

  const taken = new Set<string>();
  const models = api.models.all;
  const plainStems = fileStems(models, (model) => names.models.name(model), taken);
  const stemsOf = memoize((form: Direction | undefined) =>
    form ? fileStems(models, (model) => `${plainStems.get(model)}.${form}`, taken) : plainStems,
  );

  // Each model has a file. One for a direction is added when something refers to it.
  const modelFiles = new Map<string, ModelFile>();
  function requestFile(model: Model, form: Direction | undefined): string {
    const stem = stemsOf(form).get(model)!;
    if (!modelFiles.has(stem)) modelFiles.set(stem, { model, form, stem });
    return `${encodeURIComponent(stem)}.json`;
  }
  for (const model of models) requestFile(model, undefined);

  const locateFromOperation: Locate = (model, form) => `../../models/${requestFile(model, form)}`;
  const linkSent: Link = (written) => schemas.link(written, 'request', locateFromOperation);
  const linkReceived: Link = (written) => schemas.link(written, 'response', locateFromOperation);

  function addOperations(folder: string, operations: Operation[], linkRequest: Link, linkResponse: Link): void {
    for (const operation of operations) {
      const parts = operationParts(operation, linkRequest, linkResponse);
      for (const [{ schema }, stem] of fileStems(parts, ({ name }) => name))
        add(`${folder}/${names.operations.fileName(operation)}/${stem}.json`, schema);
    }
  }
  addOperations('operations', api.operations, linkSent, linkReceived);
  // These requests come from the API, so they have the `readOnly` properties.
  addOperations('webhooks', api.webhooks, linkReceived, linkSent);
  addOperations('callbacks', api.callbacks, linkReceived, linkSent);

  // The loop also visits the files that it requests.
  for (const { model, form, stem } of modelFiles.values())
    add(`models/${stem}.json`, schemas.link(model.schema, form, requestFile));
  return files;
}
