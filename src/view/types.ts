// What a pack's templates see. docs/view.md is generated from the comments here.
import type { SpecVariables } from './spec-variables.js';

/** The top level. Your variables and the helpers are beside these. */
export interface View extends SpecVariables {
  /** What the spec says about itself. */
  api: ApiView;
  /** The spec's servers. In Swagger 2.0, one for each scheme. */
  servers: ServerView[];
  /** The ways to authenticate. */
  securitySchemes: SecuritySchemeView[];
  /** The tags that operations have: in the order of the spec's list, then of first use. Untagged operations are in `default`. */
  tags: TagView[];
  /** The operations, in the order of the spec. */
  operations: OperationView[];
  /** The requests that the API sends. Their `path` is the webhook's name. */
  webhooks: OperationView[];
  /** The callbacks of all operations, webhooks and callbacks, each once. Their `path` is the expression for the URL. */
  callbacks: OperationView[];
  /** The schemas that the spec names, and any other that something refers to. */
  models: ModelView[];
  /** The models, and every object, enum and union that is written in place. Each comes after those that it depends on, as far as cycles allow. */
  declarations: DeclarationView[];
  /** The declarations that are enums. */
  enums: DeclarationView[];
  /** The `imports` of the [snippets](languages.md#types) that this file uses, sorted and each once. */
  targetImports: string[];
  /** JSON text with the schemas of all parameters, bodies and responses, without annotations, for the runtime's validator. */
  contractJSON: string;
  /** JSON text with all that the runtime's mock needs. */
  mockJSON: string;
  /** The data of `contractJSON` as a JavaScript template literal that git can merge: JSON on short lines, with a comma after every entry. Write it as `{{&contractListing}}`. */
  contractListing: string;
  /** What the mock needs as such a literal, with names in place of numbers, for the runtime's `readMockListing`. */
  mockListing: string;
  /** The files of [the `json-schema` pack](schemas.md#the-json-schema-pack): schemas that refer to each other by their paths. */
  schemaFiles: SchemaFileView[];
}

/** A JSON Schema for a file of its own. */
export interface SchemaFileView {
  /** Such as `models/Pet.json` or `operations/get-pet/200.json`. */
  path: string;
  /** The schema, with `$schema` and with references that are relative to `path`. Print it with `json`. */
  schema: object;
}

/** The API as a whole. */
export interface ApiView extends Described {
  /** Its title. */
  title: string;
  /** Its version. */
  version: string;
  /** Its summary. */
  summary: string | undefined;
  /** The version of the specification, such as `2.0` or `3.1.0`. */
  specVersion: string;
  /** The first server's `defaultUrl`, or empty. */
  baseUrl: string;
  /** The Info Object as written, for `info.license.name` and the like. */
  info: object;
  /** As written, with `url` and `description`. */
  externalDocs: object | undefined;
  /** Its servers and security schemes as data for the built-in clients' runtime. Print it with `jsLiteral`. */
  completeDescriptor: object;
  /** `completeDescriptor` without the forms of dates, for packs that were ejected before the runtime knew those. */
  descriptor: object;
}

export interface Described {
  /** As in the spec, usually Markdown. */
  description: string | undefined;
  /** The `x-` fields, as in `{{extensions.x-team}}`. */
  extensions: object;
}

export interface Named {
  /** In camel case, unique among its siblings, and safe after a dot. It may be a reserved word. With a `language`, the same as `identifier`. */
  memberName: string;
  /** Like `memberName`, but also safe to declare: `delete` becomes `delete_`. With a `language`, it has that language's letter case. */
  identifier: string;
  /** In Pascal case or that of the `language`, unique and safe to declare. */
  typeName: string;
  /** In kebab case or that of the `language`, unique and safe on any file system. Never `index`. */
  fileName: string;
}

/** A server. */
export interface ServerView {
  /** Its URL, with variables in braces. */
  url: string;
  /** Its URL with each variable at its default, and without a final slash. */
  defaultUrl: string;
  /** Its name. */
  name: string | undefined;
  /** Its description. */
  description: string | undefined;
  /** Its variables. */
  variables: ServerVariableView[];
}

/** A variable in a server's URL. */
export interface ServerVariableView {
  /** Its name. */
  name: string;
  /** Its default. */
  default: string;
  /** The values that it may have, if they are listed. */
  values: string[];
  /** Its description. */
  description: string | undefined;
}

/** A way to authenticate. */
export interface SecuritySchemeView extends Described, Named {
  /** Its key in the spec. */
  name: string;
  /** `apiKey`, `http`, `oauth2`, `openIdConnect` or `mutualTLS`. */
  type: string;
  /** For `http`, the scheme in lower case. */
  scheme: string | undefined;
  /** Whether it is an API key. */
  isApiKey: boolean;
  /** Whether it is HTTP basic authentication. */
  isBasic: boolean;
  /** Whether it is sent as a bearer token, as OAuth 2 and OpenID Connect are too. */
  isBearer: boolean;
  /** For an API key: `header`, `query` or `cookie`. */
  in: string | undefined;
  /** For an API key, the name that it is sent under. */
  parameterName: string | undefined;
  /** For a bearer token, its format. */
  bearerFormat: string | undefined;
  /** For OpenID Connect, the discovery URL. */
  openIdConnectUrl: string | undefined;
  /** For OAuth 2, its flows. */
  flows: FlowView[];
}

/** An OAuth 2 flow. */
export interface FlowView {
  /** In OpenAPI 3's words, such as `clientCredentials`. */
  type: string;
  /** Where the user signs in. */
  authorizationUrl: string | undefined;
  /** Where tokens are issued. */
  tokenUrl: string | undefined;
  /** Where tokens are refreshed. */
  refreshUrl: string | undefined;
  /** Its scopes. */
  scopes: ScopeView[];
}

/** An OAuth 2 scope. */
export interface ScopeView {
  /** Its name. */
  name: string;
  /** Its description. */
  description: string | undefined;
}

/** One way to be allowed to call an operation. */
export interface RequirementView {
  /** The schemes that are needed together. If there are none, the operation may be called anonymously. */
  schemes: RequiredSchemeView[];
}

/** A scheme that a requirement names. */
export interface RequiredSchemeView {
  /** The scheme's key in the spec. */
  name: string;
  /** The scopes that are needed. */
  scopes: string[];
}

/** One way to authenticate for an operation, with all that is known about its schemes. */
export interface FullRequirementView {
  /** The schemes that are needed together. One that the spec does not define is left out. */
  schemes: ScopedSchemeView[];
  /** The one that is sent in the header `Authorization`. */
  authorization: ScopedSchemeView | undefined;
  /** The API keys in headers. */
  headerKeys: ScopedSchemeView[];
  /** The API keys in the query. */
  queryKeys: ScopedSchemeView[];
  /** The API keys in cookies. */
  cookieKeys: ScopedSchemeView[];
}

/** A security scheme in a requirement. */
export interface ScopedSchemeView extends SecuritySchemeView {
  /** The scopes that are needed. */
  scopes: string[];
}

/** A group of operations. */
export interface TagView extends Described, Named {
  /** As in the spec, unless `codegen.names` gives another. */
  name: string;
  /** Its name whatever `codegen.names` says. */
  originalName: string;
  /** Its summary. */
  summary: string | undefined;
  /** As written, with `url` and `description`. */
  externalDocs: object | undefined;
  /** The operations that have this tag. */
  operations: OperationView[];
  /** The operations whose first tag it is. Over all tags, each operation is here once. */
  ownOperations: OperationView[];
  /** The declarations that its operations name. */
  dependencies: DeclarationLink[];
  /** The types that its operations name. */
  imports: ImportView[];
}

/** The names of a tag. */
export interface TagLink extends Named {
  /** As in the spec, unless `codegen.names` gives another. */
  name: string;
  /** Its name whatever `codegen.names` says. */
  originalName: string;
}

/** An operation, a webhook or a callback. */
export interface OperationView extends Described, Named {
  /** The name from `codegen.names`, or the `operationId`, or else the `memberName`. That is then made from method and path, as in `getPetsById`, or for a callback from its operation and its key. */
  name: string;
  /** Its name whatever `codegen.names` says. */
  originalName: string;
  /** As in the spec. */
  operationId: string | undefined;
  /** The HTTP method as it is sent, such as `GET`. */
  method: string;
  /** The path as it is written, such as `/pets/{id}`. */
  path: string;
  /** The path with only `{name}` for its variables, also where a framework wrote `{name=shelves/*}` or `{?page}`. */
  route: string;
  /** The `route` as it is sent, without a `#fragment` or a `?query`. */
  urlPath: string;
  /** What follows each slash of `urlPath`. A final slash is followed by an empty segment. */
  pathSegments: SegmentView[];
  /** The query that the path itself has, such as `action=list`, without the pairs that `queryParameters` fill. */
  pathQuery: string | undefined;
  /** Its summary. */
  summary: string | undefined;
  /** Whether it is deprecated. */
  deprecated: boolean;
  /** As written, with `url` and `description`. */
  externalDocs: object | undefined;
  /** Its tags, or `default`. */
  tags: TagLink[];
  /** Its own servers, or else its path's, or else the spec's. */
  servers: ServerView[];
  /** The requirements, of which any one will do: its own, or else the spec's. They only name their schemes. */
  security: RequirementView[];
  /** Those of `security` that need credentials, with each scheme's `in`, `parameterName` and other fields. */
  requirements: FullRequirementView[];
  /** Whether it may be called without credentials. */
  allowsAnonymous: boolean;
  /** All parameters: its path's, then its own. A body and its form fields are not among them. */
  parameters: ParameterView[];
  /** Those in the path. */
  pathParameters: ParameterView[];
  /** Those in the query, or the one that is the whole query string. */
  queryParameters: ParameterView[];
  /** Those in headers. */
  headerParameters: ParameterView[];
  /** Those in cookies. */
  cookieParameters: ParameterView[];
  /** `pathQuery` and the examples of `queryParameters` as pairs, the required ones first. */
  exampleQuery: PairView[];
  /** The request body. In Swagger 2.0, the body parameter or the form. */
  body: BodyView | undefined;
  /** All responses. */
  responses: ResponseView[];
  /** The 2xx responses, or else `default`. */
  successResponses: ResponseView[];
  /** The responses that are not 2xx. `default` is always among them. */
  errorResponses: ResponseView[];
  /** What a client sends as `Accept`: the media type of the `content` of each success. */
  acceptHeader: string | undefined;
  /** Whether it changes nothing: it is a GET, HEAD or QUERY, or a POST that is named like a search. */
  onlyReads: boolean;
  /** How it is [paged](clients.md#paging), if it is. */
  paging: PagingView | undefined;
  /** The requests that the API may send because of it. They can lead back to it. */
  callbacks: OperationView[];
  /** A free type name for its arguments, such as `GetPetParameters`. */
  parametersTypeName: string;
  /** A free type name for its responses, such as `GetPetResponses`. */
  responsesTypeName: string;
  /** A free type name for its body, such as `AddPetBody`, or without an id `NewPetWebhookBody` and `OnDataCallbackBody`. */
  bodyTypeName: string;
  /** For a webhook or a callback, its body as the user's server receives it: with the `readOnly` properties. */
  receivedBody: ContentView | undefined;
  /** The optional parts of the built-in clients' runtime that it needs, such as `writeMultipart`. Only parts that the first release's runtime has are listed. */
  features: string[];
  /** The optional parts that it needs and that were added to the runtime later, such as `readReply`. */
  furtherFeatures: string[];
  /** The operation as data for the built-in clients' runtime. Print it with `jsLiteral`. */
  completeDescriptor: object;
  /** `completeDescriptor` without the forms of dates, events, nulls and text parts, for packs that were ejected before the runtime knew those. */
  fullDescriptor: object;
  /** The part of `fullDescriptor` that the first release's runtime can read too, for packs that were ejected from it. */
  descriptor: object;
  /** The declarations that its parameters, body and responses name. */
  dependencies: DeclarationLink[];
  /** The types that its parameters, body and responses name. */
  imports: ImportView[];
}

/** What stands between two slashes of a path. */
export interface SegmentView {
  /** Such as `pets`, `{id}` or `{name}.json`. */
  text: string;
  /** If the whole segment is one variable, its parameter. */
  variable: ParameterView | undefined;
  /** Its variables and the text between them, such as `{name}` and `.json`. */
  parts: SegmentPartView[];
}

/** A variable in a segment, or text. */
export interface SegmentPartView {
  /** As it is written, a variable with its braces. */
  text: string;
  /** If it is a variable, its parameter. */
  variable: ParameterView | undefined;
}

/** A name and a value in an example of a query or a form. A style can make several of one parameter or field. */
export interface PairView {
  /** Such as `filter[kind]`. */
  name: string;
  /** Its value as text. Empty for a file. */
  value: string;
  /** The whole pair as it stands in a URL, such as `filter%5Bkind%5D=cat`. */
  encoded: string;
  /** What `encoded` has before the `=`. */
  encodedName: string;
  /** What `encoded` has after the `=`, if it has one. */
  encodedValue: string | undefined;
  /** False if it is from a parameter or a field that may be left out. */
  required: boolean;
  /** The description of its parameter or field. */
  description: string | undefined;
  /** Whether it is a file in a form. */
  isFile: boolean;
  /** In a form, its media type, unless it is plain text. */
  contentType: string | undefined;
}

/** How an operation is paged. The next page is at `nextAt`, or else `nextUrlAt`, or else `itemCursorAt`, or else it is counted. */
export interface PagingView {
  /** What chooses a page: a `cursor`, a `page` number, an `offset`, or only a `url`. */
  kind: string;
  /** The argument that takes the cursor, number or offset. */
  positionAt: PlaceView | undefined;
  /** The argument that limits the number of items on a page. */
  sizeAt: PlaceView | undefined;
  /** The number of the first page, or the offset of the first item. */
  firstPosition: number | undefined;
  /** The list in the reply. */
  itemsAt: PlaceView | undefined;
  /** The cursor, number or offset of the next page. */
  nextAt: PlaceView | undefined;
  /** The field of the last item that is the next cursor. */
  itemCursorAt: PlaceView | undefined;
  /** The URL of the next page. The header `link` has it under the relation `next`. */
  nextUrlAt: PlaceView | undefined;
  /** The number of items on all pages. */
  totalAt: PlaceView | undefined;
  /** The number of pages. */
  totalPagesAt: PlaceView | undefined;
  /** The number of this page. */
  currentPageAt: PlaceView | undefined;
  /** A flag that is false on the last page. */
  hasMoreAt: PlaceView | undefined;
  /** A flag that is true on the last page. */
  isLastAt: PlaceView | undefined;
  /** The paging as data for a runtime that was ejected before there was `fullPagingDescriptor`. */
  pagingDescriptor: object;
  /** The paging as data for the built-in clients' runtime. Print it with `jsLiteral`. */
  fullPagingDescriptor: object;
}

/** Where a request or a reply has a value. */
export interface PlaceView {
  /** The keys that lead to it in a body or an item, and none for the whole. For an argument, the first is a parameter's `key` or `body`. */
  keys: string[];
  /** If the value is in a header of the reply, that header's name in lower case. */
  header: string | undefined;
}

/** What a schema says about a value, with references followed and `allOf` merged. */
export interface ValueView {
  /** `any`, `never`, `null`, `boolean`, `integer`, `number`, `string`, `binary`, `enum`, `array`, `tuple`, `map`, `object` or `union`. */
  kind: string;
  /** Whether it admits any value. */
  isAny: boolean;
  /** Whether it admits no value. */
  isNever: boolean;
  /** Whether it admits only null. */
  isNull: boolean;
  /** Whether it is a boolean. */
  isBoolean: boolean;
  /** Whether it is an integer. */
  isInteger: boolean;
  /** Whether it is a number that need not be an integer. */
  isNumber: boolean;
  /** Whether it is a string, and no enum. */
  isString: boolean;
  /** Whether it is bytes: a whole body, or a part of a multipart one. */
  isBinary: boolean;
  /** Whether it is one of the values in `enum`. */
  isEnum: boolean;
  /** Whether it is a list of `items`. */
  isArray: boolean;
  /** Whether it is a list that starts with `tupleItems`. */
  isTuple: boolean;
  /** Whether it is an object that has `values` and no `properties`. */
  isMap: boolean;
  /** Whether it is an object with `properties`. */
  isObject: boolean;
  /** Whether it is one of its `members`. */
  isUnion: boolean;
  /** Its type in the pack's language, from [`types`](languages.md#types), with what `nullable` and `optional` add. */
  targetType: string | undefined;
  /** Its type in the pack's language, without what `nullable` and `optional` add. */
  baseType: string | undefined;
  /** Like `baseType`, but written from its kind even if it refers to a model. For an enum, it is the type of its values. */
  underlyingType: string | undefined;
  /** Whether it is a property, a parameter, a body's content or an item of a tuple that may be left out. */
  isOptional: boolean;
  /** The declaration that it is, or refers to. A declaration itself has one only if it is just a name for another. */
  declaration: DeclarationLink | undefined;
  /** The declarations that it names, also inside lists and maps. */
  dependencies: DeclarationLink[];
  /** Whether its declaration contains itself, directly or through others. */
  isCyclic: boolean;
  /** Whether it leads back to its `owner` with no list or map on the way, so that a struct needs a pointer here. */
  closesCycle: boolean;
  /** For a property, a member or an item, the nearest declaration around it. */
  owner: DeclarationLink | undefined;
  /** The unions that have its declaration among their `members`. */
  memberOf: MembershipView[];
  /** For one of a union's `members`, a name that is unique among them, in the case of an enum's values. */
  variantName: string | undefined;
  /** Whether it is just its `model`, with nothing added but null or a description. */
  isReference: boolean;
  /** A JSON Schema that stands alone. `{{&schema}}` prints it as JSON. */
  schema: object;
  /** Its TypeScript type, which may take several lines. */
  tsType: string;
  /** What `codegen.int64` or `codegen.dates` converts it to, if anything: `bigint`, `string` or `Date`. */
  convertedTo: string | undefined;
  /** `tsType` with `models.` before each name, for a file that imports the models as a namespace. */
  qualifiedTsType: string;
  /** The text of a doc comment: its description unless that repeats its name, and tags for its format, limits and default. */
  tsComment: string;
  /** The types that `tsType` names. */
  imports: ImportView[];
  /** The spec's example, or one made from the schema. */
  example: unknown;
  /** `string`, `number`, `integer`, `boolean`, `array`, `object` or `null`, if there is one such type. */
  type: string | undefined;
  /** Its format. */
  format: string | undefined;
  /** Whether it admits null, however the spec spells that. */
  nullable: boolean;
  /** Whether it has a default. `{{#default}}` would miss `0` and `false`. */
  hasDefault: boolean;
  /** Its default. */
  default: unknown;
  /** The values of its `enum`, its `const` or its `oneOf` of constants, other than null. */
  enum: EnumValueView[];
  /** Its bounds, lengths, counts, `pattern`, `multipleOf` and `uniqueItems`. */
  constraints: ConstraintView[];
  /** Its `constraints` by name, as in `{{limits.maxLength}}`. */
  limits: LimitsView;
  /** The model that it refers to. */
  model: ModelLink | undefined;
  /** An object's properties, those of all `allOf` parts included. */
  properties: PropertyView[];
  /** Those that it adds to its `parents`, or changes. */
  ownProperties: PropertyView[];
  /** The objects that it extends through `allOf`. */
  parents: ModelLink[];
  /** Whether an object admits no other properties, or a list no further items. */
  isClosed: boolean;
  /** A tuple's first items. */
  tupleItems: ValueView[];
  /** What an object's keys must be, from `propertyNames`. */
  keys: ValueView | undefined;
  /** An object's `patternProperties`. */
  patterns: PatternView[];
  /** An array's items, or those after a tuple's first. Absent if the spec says nothing about them. */
  items: ValueView | undefined;
  /** A map's values, from `additionalProperties`. */
  values: ValueView | undefined;
  /** The members of a union, if there are several besides null: those of its `oneOf` or `anyOf`, or its JSON types. */
  choices: ValueView[];
  /** Like `choices`, but each member also has the properties that the union declares beside its `oneOf` or `anyOf`. */
  members: ValueView[];
  /** What a value of a union must satisfy in addition to one of its `choices`. It is absent if each choice says that already. */
  common: ValueView | undefined;
  /** Further conditions that no type system can express. A validator that checks the type and these accepts the same values as the JSON Schema. */
  rules: RuleView[];
  /** Whether only keywords such as `properties` suggest its kind, so that JSON Schema admits any other value too. */
  isImplied: boolean;
  /** `request` or `response`, if it is part of one. */
  direction: string | undefined;
  /** Whether a value of a union must fit exactly one member. */
  isExclusive: boolean;
  /** For a parent with a discriminator, the models that extend it. */
  subtypes: ValueView[];
  /** The discriminator's property, for a union or a parent that has one, and for their members and subtypes. */
  tagProperty: string | undefined;
  /** The values of that property that mean this member or model. */
  tagValues: EnumValueView[];
}

/** A condition beside a value's type. One about objects or lists says nothing about any other value. */
export interface RuleView {
  /** The kind of rule: `also` (it must fit `value` too), `not` (it must not fit `value`), `condition`, `dependency`, `contains`, `propertyNames`, `keys`, `unevaluatedProperties` and `unevaluatedItems` (where the type does not say it all), `impossible` (the schema contradicts itself) or `orNull` (null is exempt from the rules before this one). */
  rule: string;
  /** The schema that the rule applies. For a `condition`, it is the `then`. For `keys`, it applies to each property that is not in `names` and matches no pattern. */
  value: ValueView | undefined;
  /** For a `condition`, its `if`. */
  test: ValueView | undefined;
  /** For a `condition`, its `else`. */
  otherwise: ValueView | undefined;
  /** For a `dependency`, the property that makes it apply. */
  trigger: string | undefined;
  /** For a `dependency`, the properties that are then required. For `keys`, those that are declared. */
  names: string[];
  /** For `keys`, the `patternProperties`. */
  patterns: PatternView[];
  /** For `contains`, how many items must fit. */
  least: number | undefined;
  /** For `contains`, how many items may fit at most. */
  most: number | undefined;
  /** For `unevaluatedProperties` and `unevaluatedItems`, what is exempt from its `value`. */
  evaluations: EvaluationView[];
  /** For those two, whether `isClosed` and `values` or `items` only approximate the rule, and may refuse too much. */
  overridesType: boolean;
}

/** The keys or items that some schemas evaluate. */
export interface EvaluationView {
  /** What a value must fit for those schemas to count, if they do not always. */
  test: ValueView | undefined;
  /** Whether they evaluate every key or item. */
  isTotal: boolean;
  /** The keys that they declare. */
  names: string[];
  /** The regular expressions of their `patternProperties`. */
  patterns: string[];
  /** How many of the first items they evaluate. */
  count: number;
  /** They also evaluate each item that fits one of these. */
  contains: ValueView[];
}

/** The properties whose names match a pattern. */
export interface PatternView {
  /** The regular expression. */
  pattern: string;
  /** The value of each such property. */
  value: ValueView;
}

/** A value's constraints by name. A section on a bound of 0 would not render, so each has a flag. */
export interface LimitsView {
  /** Its `minimum`. */
  minimum: number | undefined;
  /** Whether it has `minimum`. */
  hasMinimum: boolean;
  /** Its `exclusiveMinimum`. */
  exclusiveMinimum: number | undefined;
  /** Whether it has `exclusiveMinimum`. */
  hasExclusiveMinimum: boolean;
  /** Its `maximum`. */
  maximum: number | undefined;
  /** Whether it has `maximum`. */
  hasMaximum: boolean;
  /** Its `exclusiveMaximum`. */
  exclusiveMaximum: number | undefined;
  /** Whether it has `exclusiveMaximum`. */
  hasExclusiveMaximum: boolean;
  /** Its `multipleOf`. */
  multipleOf: number | undefined;
  /** Whether it has `multipleOf`. */
  hasMultipleOf: boolean;
  /** Its `minLength`. */
  minLength: number | undefined;
  /** Whether it has `minLength`. */
  hasMinLength: boolean;
  /** Its `maxLength`. */
  maxLength: number | undefined;
  /** Whether it has `maxLength`. */
  hasMaxLength: boolean;
  /** Its `pattern`. */
  pattern: string | undefined;
  /** Whether it has `pattern`. */
  hasPattern: boolean;
  /** Its `minItems`. */
  minItems: number | undefined;
  /** Whether it has `minItems`. */
  hasMinItems: boolean;
  /** Its `maxItems`. */
  maxItems: number | undefined;
  /** Whether it has `maxItems`. */
  hasMaxItems: boolean;
  /** Its `uniqueItems`. */
  uniqueItems: boolean | undefined;
  /** Whether it has `uniqueItems`. */
  hasUniqueItems: boolean;
  /** Its `minProperties`. */
  minProperties: number | undefined;
  /** Whether it has `minProperties`. */
  hasMinProperties: boolean;
  /** Its `maxProperties`. */
  maxProperties: number | undefined;
  /** Whether it has `maxProperties`. */
  hasMaxProperties: boolean;
}

/** A model, or an object, enum or union that is written in place and named after where it is, as `PetStatus` is. */
export interface DeclarationView extends Described, Named, ValueView {
  /** The model's name, or else its `typeName`. */
  name: string;
  /** Its title. */
  title: string | undefined;
  /** Whether it is deprecated. */
  deprecated: boolean;
  /** Whether the spec names it. */
  isModel: boolean;
  /** The other declarations that it names, its parents included. */
  dependencies: DeclarationLink[];
  /** Its `dependencies` in the order of their names. */
  imports: ImportView[];
}

/** The names of a declaration. */
export interface DeclarationLink extends Named {
  /** In Pascal case or that of the `language`, and unique among all declarations. */
  typeName: string;
}

/** A union, as one of its members sees it. The names are the union's. */
export interface MembershipView extends Named {
  /** The discriminator's property, if the union has one. */
  tagProperty: string | undefined;
  /** The values of that property that mean the member. */
  tagValues: EnumValueView[];
  /** The member's name in the union. */
  variantName: string;
}

/** One value of an enum. */
export interface EnumValueView {
  /** The value. */
  value: unknown;
  /** The value as JavaScript, or in the pack's `language`. */
  literal: string;
  /** A name for it in Pascal case or that of the `language`, unique within the enum and safe to declare. */
  identifier: string;
  /** The name that `x-enum-varnames`, `x-enumNames` or its title gives it, or else its `identifier`. Unique, and safe after a dot. */
  keyName: string;
  /** The enum's name and its own, as in `PetStatusSold`, unique among all types. It is for languages such as Go. */
  qualifiedName: string | undefined;
  /** From `x-enum-descriptions`, or from its member of a `oneOf`. */
  description: string | undefined;
}

/** One constraint on a value. */
export interface ConstraintView {
  /** Its keyword in JSON Schema 2020-12, such as `maxLength`. */
  name: string;
  /** Its value. */
  value: unknown;
}

/** The names of a model. */
export interface ModelLink extends Named {
  /** Its key in the spec, unless `codegen.names` gives another. */
  name: string;
  /** Its name whatever `codegen.names` says. */
  originalName: string;
}

/** A type that has to be imported. */
export interface ImportView {
  /** A model's `typeName` or `inputTypeName`. */
  typeName: string;
  /** That model's `fileName`. */
  fileName: string;
}

/** A parameter, or a response header. */
export interface ParameterView extends Described, Named, ValueView {
  /** As in the spec. */
  name: string;
  /** `path`, `query`, `querystring`, `header` or `cookie`, or `formData` for a body's field. */
  in: string;
  /** Its key among a client's arguments: the name, or `query.id` if the name is used twice. */
  key: string;
  /** Whether it is required. A request's `Authorization`, `Accept` and `Content-Type` never are. */
  required: boolean;
  /** Whether it is deprecated. */
  deprecated: boolean;
  /** Its style, with the default filled in. A `collectionFormat` is translated, `tsv` as `tabDelimited`. */
  style: string;
  /** Whether it is exploded, with the default filled in. */
  explode: boolean;
  /** Whether reserved characters are sent as they are. */
  allowReserved: boolean;
  /** Whether it may fill several segments of the path, as `{+path}` and `{name=shelves/*}` do. */
  allowsSlashes: boolean;
  /** Its `example` as a client sends it, such as `tags=a&tags=b` in a query. */
  sentExample: string;
  /** The media type that it is written in, if it has one in place of a style. */
  mediaType: string | undefined;
}

/** A request body. */
export interface BodyView extends Described {
  /** Whether it is required. */
  required: boolean;
  /** The body in each media type. */
  contents: ContentView[];
  /** The content in JSON, or else the first of `contents`. */
  content: ContentView;
  /** In Swagger 2.0, the form parameters, which a client takes one by one. `contents` has them as an object. */
  fields: ParameterView[];
}

/** A response. */
export interface ResponseView extends Described {
  /** A code, a range such as `4XX`, or `default`. */
  status: string;
  /** Whether the status is 2xx. */
  isSuccess: boolean;
  /** Whether it is a success that declares no content, but may have a body all the same. */
  hasUndeclaredBody: boolean;
  /** Its headers. */
  headers: ParameterView[];
  /** Its body in each media type. */
  contents: ContentView[];
  /** The content in JSON, or else the first of `contents`. Absent if there is no body. */
  content: ContentView | undefined;
}

/** A body in one media type. Its `tsType` is what a client takes or gives: `string` for text, a `Blob` or `File` for bytes. */
export interface ContentView extends ValueView {
  /** Such as `application/json`. */
  mediaType: string;
  /** Whether it is JSON or `+json`. */
  isJson: boolean;
  /** Whether it is URL-encoded or multipart. */
  isForm: boolean;
  /** Whether it is server-sent events or JSON Lines. */
  isStream: boolean;
  /** How a client holds it: as `data`, `text`, a `file`, a `stream`, as `textOrFile` under a wildcard, or `encoded` in a media type that it does not know. */
  form: string;
  /** One item of a stream, or the `data` of an event if that is JSON. */
  streamItem: ValueView | undefined;
  /** How it is written: as `json`, `jsonLines`, `urlEncoded`, `multipart`, `text` or `bytes`. */
  encodedAs: string;
  /** The `mediaType`, or for a range such as `text/*` one that can be sent. */
  sentMediaType: string;
  /** The `properties` of a form, each with its `style`, `explode` and `contentType`. A request has none that is `readOnly`. */
  formFields: FormFieldView[];
  /** The examples that the spec gives. */
  examples: ExampleView[];
  /** Its `example` as it is sent, with JSON indented. Absent for bytes, a multipart body, and an object in a format such as XML. */
  exampleText: string | undefined;
  /** An example of a form, as pairs. */
  exampleForm: PairView[];
}

/** A property of a URL-encoded or multipart body, with how it is written. */
export interface FormFieldView extends PropertyView {
  /** Its style, by default `form`. A `collectionFormat` is translated. */
  style: string;
  /** Whether it is exploded, with the default filled in. */
  explode: boolean;
  /** Whether reserved characters are sent as they are. */
  allowReserved: boolean;
  /** Whether the spec gives it a style. If not, it is written in its `contentType`, and a list item by item. */
  hasStyle: boolean;
  /** As in its `encoding`, which may list several. By default it is `application/json` for an object, `application/octet-stream` for a file, and otherwise `text/plain`. */
  contentType: string;
  /** Whether it is a file, or a list of files. */
  isFile: boolean;
}

/** An example from the spec. */
export interface ExampleView {
  /** Its key, if it is one of several. */
  name: string | undefined;
  /** Its summary. */
  summary: string | undefined;
  /** Its value. */
  value: unknown;
}

/** A named schema. If it is both sent and received, `tsType` is what is received. */
export interface ModelView extends Described, Named, ValueView {
  /** Its key in the spec, or a name made from where it is, unless `codegen.names` gives another. */
  name: string;
  /** Its name whatever `codegen.names` says. */
  originalName: string;
  /** Whether it is a further TypeScript type for the model before it, such as `AnyPet`. Only a pack with `derivedModels` has those. */
  isDerived: boolean;
  /** Its title. */
  title: string | undefined;
  /** Whether it is deprecated. */
  deprecated: boolean;
  /** The property that tells its kinds apart. */
  discriminator: string | undefined;
  /** The name of a second type for requests, such as `PetInput`, if `readOnly` or `writeOnly` make the two differ. */
  inputTypeName: string | undefined;
  /** The TypeScript type that `inputTypeName` names. */
  inputTsType: string | undefined;
  /** Whether it is a derived type, such as `AnyPet`, that stands for a model and all of its `subtypes`. */
  isFamily: boolean;
  /** The model as a value, in the `direction` that its `typeName` stands for. */
  ownValue: ValueView;
  /** The model as it is sent, if it has an `inputTypeName`. */
  inputValue: ValueView | undefined;
}

/** A property of an object. */
export interface PropertyView extends Described, Named, ValueView {
  /** As in the spec. */
  name: string;
  /** Whether any part of the object requires it. */
  required: boolean;
  /** Whether only `if`, `then`, `else` or `dependentSchemas` declare it, so that it has its type only in that case. */
  isConditional: boolean;
  /** Whether it is only received. */
  readOnly: boolean;
  /** Whether it is only sent. */
  writeOnly: boolean;
  /** Whether it is deprecated. */
  deprecated: boolean;
}
