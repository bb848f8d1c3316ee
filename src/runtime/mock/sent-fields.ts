// Which fields of a request a reply may repeat, read from a contract that has `readOnly` and `writeOnly`. Written out,
// these lists would change in every operation that leads to an edited model. The compiler runs this too, and writes
// out only the lists for which the types say something else.
import { own } from '../provided.js';
import type { Keys } from '../client/paging/descriptor.js';
import { definitionNameIn } from '../validation/applicators.js';
import type { Contract } from '../validation/schemas.js';
import type { MockOperation } from './data.js';

/** How many of a message's types are searched for what must not be repeated, and how deep. */
export const WITHHELD_SEARCH = { types: 500, depth: 6 };

interface FieldSchema {
  $ref?: string;
  allOf?: FieldSchema[];
  anyOf?: FieldSchema[];
  oneOf?: FieldSchema[];
  items?: FieldSchema;
  /** How the contract has a member that a discriminator chooses. */
  then?: FieldSchema;
  properties?: Record<string, FieldSchema>;
  format?: string;
  readOnly?: boolean;
  writeOnly?: boolean;
}

/** All that the schemas of one value say, through `$ref` and `allOf`. */
interface FieldShape {
  /** With all the schemas that each has. */
  properties: Map<string, FieldSchema[]>;
  /** The items of a list and the members of a union, whose fields have the same keys. */
  alternatives: FieldSchema[];
  /** Whether it is `readOnly` or `writeOnly`. */
  isOneSided: boolean;
  isPassword: boolean;
}

export class SentFields {
  readonly #contract: Contract;
  readonly #shapes = new Map<FieldSchema, FieldShape>();

  constructor(contract: Contract) {
    this.#contract = contract;
  }

  withheld(operation: MockOperation): Keys[] {
    const sent = this.#sent(operation);
    if (!sent) return [];
    return [
      ...this.#search(sent, ({ isOneSided, isPassword }) => isOneSided || isPassword),
      ...this.#search(this.#received(operation), ({ isOneSided }) => isOneSided),
    ];
  }

  writable(operation: MockOperation, withheld: Keys[]): string[] {
    const names = [...(this.#sent(operation)?.properties.keys() ?? [])];
    return names.filter((name) => !withheld.some((keys) => keys.length === 1 && keys[0] === name));
  }

  #sent({ method, path, body, resource }: MockOperation): FieldShape | undefined {
    const schemas = own(this.#contract.operations, `${method} ${path}`)?.body;
    const schema = own(schemas, body?.types[0] ?? '');
    return schema && this.#at(schema, resource?.inRequest ?? []);
  }

  #received({ method, path, replies: [reply], list, resource }: MockOperation): FieldShape {
    const { responses } = own(this.#contract.operations, `${method} ${path}`) ?? {};
    const body = reply?.bodies?.[0];
    const schema = own(own(responses, reply?.status ?? ''), body?.recipe?.declaredType ?? body?.mediaType ?? '');
    return this.#at(schema ?? {}, list?.items ?? resource?.inReply ?? []);
  }

  #at(schema: FieldSchema, keys: Keys): FieldShape {
    let shape = this.#shapeOf([schema]);
    for (const key of keys) shape = this.#shapeOf(shape.properties.get(key) ?? []);
    return shape;
  }

  #shapeOf(schemas: FieldSchema[]): FieldShape {
    const only = schemas.length === 1 ? schemas[0] : undefined;
    const known = only && this.#shapes.get(only);
    if (known) return known;
    const shape: FieldShape = { properties: new Map(), alternatives: [], isOneSided: false, isPassword: false };
    for (const part of this.#partsOf(schemas)) {
      for (const [name, property] of Object.entries(part.properties ?? {}))
        shape.properties.set(name, [...(shape.properties.get(name) ?? []), property]);
      for (const inner of [...(part.anyOf ?? []), ...(part.oneOf ?? []), part.then, part.items])
        if (inner) shape.alternatives.push(inner);
      shape.isOneSided ||= Boolean(part.readOnly ?? part.writeOnly);
      shape.isPassword ||= part.format === 'password';
    }
    if (only) this.#shapes.set(only, shape);
    return shape;
  }

  /** The schemas and all that they include by `$ref` and `allOf`, the most general first. */
  #partsOf(schemas: FieldSchema[]): FieldSchema[] {
    const seen = new Set<FieldSchema>();
    const parts: FieldSchema[] = [];
    const collect = (part: FieldSchema | boolean | undefined): void => {
      if (typeof part !== 'object' || seen.has(part) || seen.size >= WITHHELD_SEARCH.types) return;
      seen.add(part);
      if (part.$ref !== undefined) collect(own(this.#contract.$defs, definitionNameIn(part.$ref)));
      part.allOf?.forEach(collect);
      parts.push(part);
    };
    schemas.forEach(collect);
    return parts;
  }

  #search(start: FieldShape, isWithheld: (property: FieldShape) => boolean): Keys[] {
    const found: Keys[] = [];
    const waiting: [FieldShape, Keys][] = [[start, []]];
    const visit = (shape: FieldShape, keys: Keys): void => {
      const hasParts = shape.properties.size > 0 || shape.alternatives.length > 0;
      if (hasParts && waiting.length < WITHHELD_SEARCH.types) waiting.push([shape, keys]);
    };
    for (const [{ properties, alternatives }, keys] of waiting) {
      for (const alternative of alternatives) visit(this.#shapeOf([alternative]), keys);
      for (const [name, schemas] of properties) {
        const property = this.#shapeOf(schemas);
        if (isWithheld(property)) found.push([...keys, name]);
        else if (keys.length < WITHHELD_SEARCH.depth) visit(property, [...keys, name]);
      }
    }
    return found;
  }
}
