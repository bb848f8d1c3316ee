// `tsType` and `flowType` as gulp-swagger's templates know them. Inner types are made on demand, because with
// references inlined a tree can be far larger than its spec.
import { parseReference } from '../../json/pointer.js';
import { stringify } from '../../json/stringify.js';
import { asArray, asObject, asString, asStrings, type Json, type JsonObject } from '../../json/value.js';
import { withLazy } from '../../json/lazy.js';
import type { TemplateFlowType, TemplateTsType } from './types.js';

const PRIMITIVES = new Map<Json | undefined, string>([
  ['string', 'string'],
  ['number', 'number'],
  ['integer', 'number'],
  ['boolean', 'boolean'],
]);
const COMPOUND = ['ref', 'array', 'object'];

export interface TypeReader {
  typeOf(schema: JsonObject): Json | undefined;
  /** The schema behind a reference that was not inlined. */
  follow(schema: JsonObject): JsonObject;
  /** The name that `codegen.names` gives to the model behind such a reference. */
  chosenName(schema: JsonObject): string | undefined;
}

function classify(schema: JsonObject, reader: TypeReader): string {
  if (typeof schema.$ref === 'string') return 'ref';
  if (Array.isArray(schema.enum)) return schema.enum.map((value) => stringify(value)).join(' | ');
  const type = reader.typeOf(schema);
  const primitive = PRIMITIVES.get(type);
  if (primitive !== undefined) return primitive;
  if (type === 'array') return 'array';
  return schema.minItems !== undefined && 'title' in schema ? 'any' : 'object';
}

const targetOf = (schema: JsonObject, reader: TypeReader): string =>
  reader.chosenName(schema) ?? parseReference(schema.$ref as string).at(-1) ?? '';

/** The properties of all of `allOf`, then the schema's own. */
function propertiesOf<Type extends { properties?: Type[] }>(
  schema: JsonObject,
  reader: TypeReader,
  convert: (schema: Json, reader: TypeReader) => Type,
): Type[] {
  const required = asStrings(schema.required);
  const inherited = asArray(schema.allOf)
    .map(asObject)
    .flatMap((part) => {
      if (!part.$ref) return convert(part, reader).properties ?? [];
      // A model may inherit from itself, so each reference is followed once.
      const inner: TypeReader = {
        ...reader,
        follow: (other) => (other.$ref === part.$ref ? {} : reader.follow(other)),
      };
      return convert(reader.follow(part), inner).properties ?? [];
    });
  const own = Object.entries(asObject(schema.properties));
  return [
    ...inherited,
    ...own.map(([name, property]) =>
      Object.assign(convert(property, reader), { name, optional: !required.includes(name) }),
    ),
  ];
}

export function tsTypeOf(written: Json | undefined, reader: TypeReader): TemplateTsType {
  const schema = asObject(written);
  const tsType = classify(schema, reader);
  const convert = (inner: Json | undefined): TemplateTsType => tsTypeOf(inner, reader);
  const type = {
    description: asString(schema.description),
    isEnum: tsType !== 'ref' && Array.isArray(schema.enum),
    tsType,
  };
  if (tsType === 'ref') Object.assign(type, { target: targetOf(schema, reader) });
  if (tsType === 'array') withLazy(type, { elementType: () => convert(schema.items) });
  if (tsType === 'object') withLazy(type, { properties: () => propertiesOf(schema, reader, tsTypeOf) });
  const flags = {
    isRef: tsType === 'ref',
    isObject: tsType === 'object',
    isArray: tsType === 'array',
    isAtomic: !COMPOUND.includes(tsType),
  };
  return Object.assign(type, flags);
}

export function flowTypeOf(written: Json | undefined, reader: TypeReader): TemplateFlowType {
  const schema = asObject(written);
  const kind = classify(schema, reader);
  const convert = (inner: Json | undefined): TemplateFlowType => flowTypeOf(inner, reader);
  const simpleFlowType = simpleFlowTypeOf(kind, schema, reader);
  const type = {
    description: asString(schema.description),
    simpleFlowType,
    isObject: kind === 'object',
    isArray: kind === 'array',
  };
  if (kind === 'array') return withLazy(type, { elementType: () => convert(schema.items) });
  if (kind !== 'object') return type;
  const asMap = (): TemplateFlowType[] => [
    Object.assign(convert(schema.additionalProperties), { name: '[string]', optional: false }),
  ];
  return withLazy(type, {
    properties: () => ('additionalProperties' in schema ? asMap() : propertiesOf(schema, reader, flowTypeOf)),
  });
}

function simpleFlowTypeOf(kind: string, schema: JsonObject, reader: TypeReader): string | undefined {
  if (kind === 'ref') return targetOf(schema, reader);
  return COMPOUND.includes(kind) ? undefined : kind;
}
