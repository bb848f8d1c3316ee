import { chooseMediaType, isUriBody } from '../client/request/body-choice.js';
import { kindOf } from '../values/bytes.js';
import { isUriField, isUriFile } from '../client/request/uri-files.js';
import type { Encoding, OnMismatch, OperationDescriptor, Validator } from '../descriptors.js';
import { isJson } from '../values/media-types.js';
import { isSet, own } from '../provided.js';
import { fileSize } from './instances.js';
import {
  createCheck,
  forMediaType,
  forStatus,
  type ByMediaType,
  type CheckOptions,
  type Contract,
  type Issue,
  type OperationSchemas,
} from './schemas.js';

/** A request or a reply does not match the spec. */
export class ApiValidationError extends Error {
  override readonly name = 'ApiValidationError';
  readonly operationId: string;
  readonly direction: 'request' | 'response';
  readonly issues: Issue[];
  /** The arguments of the call, or the body of the reply. */
  readonly value: unknown;

  constructor(operationId: string, direction: 'request' | 'response', issues: Issue[], value: unknown) {
    const lines = issues.map(({ field, message }) => `\n  ${field}: ${message}`);
    super(`The ${direction} of ${operationId} does not match the spec.${lines.join('')}`);
    this.operationId = operationId;
    this.direction = direction;
    this.issues = issues;
    this.value = value;
  }
}

function report(error: ApiValidationError, onMismatch: OnMismatch): void {
  if (onMismatch === 'throw') throw error;
  if (typeof onMismatch === 'function') onMismatch(error);
  else console.warn(error.message);
}

async function* checkEach(items: AsyncIterable<unknown>, check: (item: unknown) => unknown): AsyncGenerator<unknown> {
  for await (const item of items) yield check(item);
}

/** Whether a body is data that its schema can describe, as opposed to text or bytes that are already encoded. */
function isData(body: unknown, mediaType: string): boolean {
  if (Symbol.asyncIterator in Object(body)) return false;
  if (typeof body === 'object' && body) return /^(Object|Array|Date)$/.test(kindOf(body));
  return isJson(mediaType) || /^(text\/plain|\*)/i.test(mediaType);
}

/** Stands for a file of React Native's. Its size is not known, so no limit refuses it. */
const unreadFile = (): object => ({ [Symbol.toStringTag]: 'File', size: NaN });

function withUnreadFiles(field: unknown, encoding: Encoding | undefined): unknown {
  if (Array.isArray(field)) return field.map((item) => withUnreadFiles(item, encoding));
  return isUriField(field, encoding) ? unreadFile() : field;
}

/** A body in which the files that React Native names by a URI count as files. */
function asChecked(body: unknown, mediaType: string, operation: OperationDescriptor): unknown {
  if (isUriBody(body, mediaType)) return unreadFile();
  if (!/^multipart/i.test(mediaType) || kindOf(body) !== 'Object') return body;
  const encodings = forMediaType(operation.body?.fields, mediaType);
  const fields = Object.entries(body as object);
  if (!fields.some(([, field]) => [field].flat().some(isUriFile))) return body;
  return Object.fromEntries(fields.map(([name, field]) => [name, withUnreadFiles(field, own(encodings, name))]));
}

/** A server may label JSON with another JSON media type than the spec has. */
function replySchemaFor(schemas: ByMediaType, mediaType: string): object | undefined {
  const schema = forMediaType(schemas, mediaType);
  if (schema !== undefined || !isJson(mediaType)) return schema;
  return Object.entries(schemas).find(([type]) => isJson(type))?.[1];
}

/** A reply in an undeclared media type is wrong only where the spec promises JSON, as with the HTML of a login page. */
function undeclaredTypeIssues(schemas: ByMediaType, mediaType: string): Issue[] {
  const declared = Object.keys(schemas);
  if (!declared.length || !declared.every(isJson)) return [];
  const given = mediaType || 'without a content type';
  return [{ field: 'body', message: `It is ${given}, not ${declared.join(' or ')}.` }];
}

/** Whether the client has made data of a reply's body, and not left it as text or a file. */
function isParsedReply(body: unknown, mediaType: string): boolean {
  if (isJson(mediaType)) return body === undefined || isData(body, mediaType);
  return /^multipart\//i.test(mediaType) && isData(body, mediaType);
}

export function createValidator(contract: Contract, options?: CheckOptions): Validator {
  const check = createCheck(contract, options);
  // The schema of a whole file may describe what is encoded in it. In JSON, even a length is that of a string inside.
  const checkFile = (schema: object, body: unknown, mediaType: string): Issue[] =>
    fileSize(body) === undefined || isJson(mediaType) ? [] : check(schema, body, 'body', true);
  const schemasOf = ({ method, path }: OperationDescriptor): OperationSchemas =>
    own(contract.operations, `${method} ${path}`) ?? {};

  return {
    request(operation, values, body, mediaType = operation.body ? chooseMediaType(body, operation.body) : '') {
      const schemas = schemasOf(operation);
      const given = (operation.parameters ?? [])
        .map(({ name, key = name, in: place }, index) => ({ key, place, value: values[index] }))
        .filter(({ value }) => isSet(value));
      let issues = given.flatMap(({ key, place, value }) => {
        const sent = place === 'formData' ? withUnreadFiles(value, undefined) : value;
        return check(own(schemas.parameters, key) ?? {}, sent, key);
      });
      const bodySchema = forMediaType(schemas.body, mediaType);
      if (bodySchema && body !== undefined) {
        const sent = asChecked(body, mediaType, operation);
        if (isData(sent, mediaType)) issues = issues.concat(check(bodySchema, sent, 'body'));
        else issues = issues.concat(checkFile(bodySchema, sent, mediaType));
      }
      if (!issues.length) return;
      const args = Object.fromEntries(given.map(({ key, value }) => [key, value]));
      if (body !== undefined) args['body'] = body;
      throw new ApiValidationError(operation.id, 'request', issues, args);
    },

    response(operation, { status, headers }, body, onMismatch = 'throw') {
      if (onMismatch === 'ignore' || operation.method === 'HEAD' || status === 204 || status === 205) return body;
      const schemas = forStatus(schemasOf(operation).responses, status) ?? {};
      // A body that is parsed already, as one from a test's stub is, needs no content type.
      const mediaType = headers.get('content-type') ?? (isData(body, '') ? 'application/json' : '');
      const reported = (value: unknown, issues: Issue[]): unknown => {
        if (issues.length) report(new ApiValidationError(operation.id, 'response', issues, value), onMismatch);
        return value;
      };
      const schema = replySchemaFor(schemas, mediaType);
      if (!schema) return reported(body, undeclaredTypeIssues(schemas, mediaType));
      const checked = (value: unknown): unknown => reported(value, check(schema, value, 'body'));
      if (Symbol.asyncIterator in Object(body)) return checkEach(body as AsyncIterable<unknown>, checked);
      if (isParsedReply(body, mediaType)) return checked(body);
      return reported(body, checkFile(schema, body, mediaType));
    },
  };
}
