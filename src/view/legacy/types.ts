// The variables of `codegen.template`. docs/template-variables.md is generated from the comments here.
import type { SpecVariables } from '../spec-variables.js';

/** What a class template sees. */
export interface TemplateView extends SpecVariables {
  /** `codegen.className`, or `API`. */
  className: string;
  /** `codegen.moduleName`, or `API`. */
  moduleName: string;
  /** The spec's `info.description`. */
  description: string | undefined;
  /** The base URL without a final slash. In Swagger 2.0 it is empty unless `schemes`, `host` and `basePath` are all given. */
  domain: string;
  /** Whether `codegen.type` is `node`. */
  isNode: boolean;
  /** `codegen.isES6`. */
  isES6: boolean;
  /** `codegen.imports`. */
  imports: unknown;
  /** Whether the spec defines security schemes. */
  isSecure: boolean;
  /** Whether any method has `isSecureToken`. */
  isSecureToken?: true;
  /** Whether any method has `isSecureApiKey`. */
  isSecureApiKey?: true;
  /** Whether any method has `isSecureBasic`. */
  isSecureBasic?: true;
  /** The operations, in the order of the spec. */
  methods: TemplateMethod[];
  /** The models that the spec declares. */
  definitions: TemplateDefinition[];
  /** Its servers and security schemes as a JavaScript literal, for the `node` and `angular` packs. */
  completeApiDescriptor: string;
  /** The same for packs that were ejected before the runtime knew the forms of dates. */
  apiDescriptor: string;
}

/** An operation. */
export interface TemplateMethod {
  /** The path, such as `/pets/{id}`. */
  path: string;
  /** `codegen.className`, or `API`. */
  className: string;
  /** The `operationId` with `_` for each space, dot, dash and brace, or else a name such as `getPetsById`. A repeat gets `_1`. */
  methodName: string;
  /** The HTTP method, in capitals. */
  method: string;
  /** Whether the method is GET. */
  isGET: boolean;
  /** Whether the method is POST. */
  isPOST: boolean;
  /** The operation's `description`, or else its `summary`. */
  summary: string | undefined;
  /** As in the spec, with `url` and `description`. */
  externalDocs: unknown;
  /** Whether the operation or the spec has `security`. */
  isSecure: boolean;
  /** Whether either of those names an OAuth 2, OpenID Connect or bearer scheme. */
  isSecureToken: boolean;
  /** Whether either of those names an API key. */
  isSecureApiKey: boolean;
  /** Whether either of those names basic authentication. */
  isSecureBasic: boolean;
  /** Its own parameters, then its path's. */
  parameters: TemplateParameter[];
  /** Whether `parameters` has any. */
  hasParameters: boolean;
  /** `Accept` and `Content-Type`, where the spec gives media types. */
  headers: TemplateHeader[];
  /** Whether a 2xx response has a schema. */
  isInlineType: boolean;
  /** The type of the last 2xx response that has a schema. */
  methodTsType?: TemplateTsType;
  /** The same for Flow. */
  methodFlowType?: TemplateFlowType;
  /** The description of the last 2xx response that has no schema. */
  methodResponse?: string;
  /** `methodName`, with `_` added if the `node` and `angular` classes have a member of that name. */
  safeMethodName: string;
  /** The operation as a JavaScript literal, for the `node` and `angular` packs. */
  completeMethodDescriptor: string;
  /** The same for packs that were ejected before the runtime knew the forms of dates, events, nulls and text parts. */
  methodDescriptor: string;
  /** Its tags and its names, as written and in camel case, as a JavaScript literal: `[tags, names, safeMethodName]`. */
  methodGrouping: string;
  /** Whether it is the last of `methods`. */
  isLastMethod: boolean;
}

/** A header that a request carries. */
export interface TemplateHeader {
  /** `Accept` or `Content-Type`. */
  name: string;
  /** A JavaScript string literal, quotes included. Print it as `{{&value}}`. */
  value: string;
}

/** A parameter: its own fields from the spec, extensions included, and these. */
export interface TemplateParameter {
  /** As in the spec. */
  name: string;
  /** `path`, `query`, `header`, `body`, `formData` or `cookie`. */
  in: string;
  /** The name in camel case. */
  camelCaseName: string;
  /** Whether `enum` has exactly one value. */
  isSingleton?: true;
  /** That value. */
  singleton?: unknown;
  /** Whether it is the body. */
  isBodyParameter?: true;
  /** Whether it is in the path. */
  isPathParameter?: true;
  /** Whether it is in the query. */
  isQueryParameter?: true;
  /** Whether it is a header. */
  isHeaderParameter?: true;
  /** Whether it is a form field. */
  isFormParameter?: true;
  /** Whether it is a cookie. */
  isCookieParameter?: true;
  /** Whether it is in the query and has `x-name-pattern`. */
  isPatternType?: true;
  /** Its `x-name-pattern`, or else its own `pattern`. */
  pattern?: unknown;
  /** Its type. */
  tsType: TemplateTsType;
  /** The same for Flow. */
  flowType: TemplateFlowType;
  /** `?` if it is optional, otherwise empty. */
  cardinality: string;
}

/** A model. */
export interface TemplateDefinition {
  /** Its key in the spec. */
  name: string;
  /** Its description. */
  description: string | undefined;
  /** The same as `tsType`, for Flow. */
  flowType: TemplateFlowType;
  /** Its type. */
  tsType: TemplateTsType;
}

/** A TypeScript type, as a tree for a template to print. */
export interface TemplateTsType {
  /** The schema's description. */
  description: string | undefined;
  /** Whether the schema has `enum`. */
  isEnum: boolean;
  /** `string`, `number`, `boolean`, `any`, `array`, `object`, `ref`, or an enum's values joined by `|`. */
  tsType: string;
  /** For `ref`, the name of the model. */
  target?: string;
  /** For `array`, the type of its items. */
  elementType?: TemplateTsType;
  /** For `object`, the types of its properties. */
  properties?: TemplateTsType[];
  /** Whether `tsType` is `ref`, as it is for a reference on a cycle. */
  isRef: boolean;
  /** Whether `tsType` is `object`. */
  isObject: boolean;
  /** Whether `tsType` is `array`. */
  isArray: boolean;
  /** Whether `tsType` can be printed as it is. */
  isAtomic: boolean;
  /** For a property, its name. */
  name?: string;
  /** For a property, whether it is optional. */
  optional?: boolean;
}

/** A Flow type, as a tree for a template to print. */
export interface TemplateFlowType {
  /** The schema's description. */
  description: string | undefined;
  /** The type, unless it is an object or an array. */
  simpleFlowType: string | undefined;
  /** Whether it is an object. */
  isObject: boolean;
  /** Whether it is an array. */
  isArray: boolean;
  /** For an array, the type of its items. */
  elementType?: TemplateFlowType;
  /** For an object, the types of its properties. A map has one, named `[string]`. */
  properties?: TemplateFlowType[];
  /** For a property, its name. */
  name?: string;
  /** For a property, whether it is optional. */
  optional?: boolean;
}
