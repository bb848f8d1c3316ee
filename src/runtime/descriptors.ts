// The data that a client is generated as. Whatever is at its default is left out.

export interface ServerDescriptor {
  url: string;
  /** The default of each variable. */
  variables?: Record<string, string>;
}

/** An API key has `in` and `name`. Anything else is sent in `Authorization`, after `prefix`. */
export type SchemeDescriptor = { in: 'header' | 'query' | 'cookie'; name: string } | { prefix: string };

export interface ApiDescriptor {
  servers?: ServerDescriptor[];
  schemes?: Record<string, SchemeDescriptor>;
  validator?: Validator;
  conversions?: Conversions;
}

/** `tabDelimited` stands for Swagger 2.0's `tsv`. */
export type Style =
  | 'simple'
  | 'label'
  | 'matrix'
  | 'form'
  | 'cookie'
  | 'spaceDelimited'
  | 'pipeDelimited'
  | 'tabDelimited'
  | 'deepObject';

/** How a value is written: in a style, or as a media type. */
export interface Encoding {
  style?: Style;
  explode?: boolean;
  allowReserved?: boolean;
  type?: string;
  /** For a form, the encodings of its fields. Those of unnamed parts are under their index, or `*` for any other. */
  fields?: Record<string, Encoding>;
  /** For a part, the headers whose values the spec fixes. */
  headers?: Record<string, string>;
  /** For lists in a list, what joins the items of each further level. */
  delimiters?: string[];
  /** For a field of a form. That under `*` is for any field without an encoding. */
  nulls?: NullRule;
}

/** What becomes of a null in a form. Without a rule, a field is left out and an item of a list is refused. */
export interface NullRule {
  as?: 'empty' | 'json' | 'refused';
  /** By key, or under `*` for items and any other key. Without it, a rule that sends null holds inside the value too. */
  inner?: Record<string, NullRule>;
}

export interface ParameterDescriptor extends Encoding {
  name: string;
  in: 'path' | 'query' | 'querystring' | 'header' | 'cookie' | 'formData';
  /** Its key among the arguments, if that is not its name. */
  key?: string;
  required?: boolean;
  /** Whether null is sent, as the empty value. */
  nullable?: boolean;
  conversion?: Conversion;
  /** Set if its value in a path keeps its slashes: the segments, with `*` for any one and `**` for any number. */
  segments?: string;
}

export interface BodyDescriptor {
  /** The media types, the default first. */
  types: string[];
  required?: boolean;
  /** For each form among them, the encodings of its fields. */
  fields?: Record<string, Record<string, Encoding>>;
  /** Where there is a choice: the media types that take an object or a list, with the keys that it must have. */
  requires?: Record<string, string[]>;
  conversion?: Conversion;
}

/** A reply's body in one media type, or one of its parts. */
export interface ContentDescriptor {
  /**
   * `scalar` is a number or a boolean, and `json` any data, even under the label of text. `fields` is an object of named
   * parts, `parts` a list, and `text` a part that is a string. Absent if the content type of the reply decides.
   */
  as?: 'file' | 'scalar' | 'json' | 'fields' | 'parts' | 'text';
  /** By name or index, or under `*` for any other. */
  parts?: Record<string, ContentDescriptor>;
  /** Whether the parts of this name are the items of a list. */
  isList?: boolean;
  /** For a stream, that of one item. */
  conversion?: Conversion;
}

/** Where a value holds 64-bit integers or dates. */
export type Conversion = 'int64' | 'date-time' | CompositeConversion;

/** What a schema demands of the text of a date. */
export interface DateLimits {
  patterns?: string[];
  minLength?: number;
  maxLength?: number;
}

export interface CompositeConversion {
  /** Stands for `date-time`, where not every spelling of a date is allowed. */
  dateTime?: DateLimits;
  /** A key of the API's `conversions.shared`. */
  shared?: string;
  /** These apply too, each to the values of its own kind. */
  all?: Conversion[];
  /** The objects among the members of a union, of which those apply that a value fits best. */
  choices?: ConversionChoice[];
  /** The same for a union of several lists. */
  listChoices?: ConversionChoice[];
  /** The text that a union admits beside a 64-bit integer, which therefore stays text. */
  admitsText?: 'all' | 'except digits';
  prefixItems?: (Conversion | null)[];
  items?: Conversion;
  /** Null for one that is exempt from `patterns` and `values`. */
  properties?: Record<string, Conversion | null>;
  patterns?: [pattern: string, conversion: Conversion | null][];
  values?: Conversion;
}

export interface ConversionChoice {
  required?: string[];
  optional?: string[];
  /** The values that some of those properties are limited to. */
  listed?: Record<string, unknown[]>;
  trait?: Trait;
  all?: Conversion[];
}

/** What sets a member of a union apart from others that have the same keys. */
export interface Trait {
  kind?: 'string' | 'number' | 'boolean' | 'array' | 'object' | 'int64' | 'date-time';
  values?: unknown[];
  required?: string[];
  properties?: Record<string, Trait>;
  /** That of each item of a list, or of each value of a map. */
  each?: Trait;
}

export interface Conversions {
  int64?: 'bigint' | 'string';
  /** The conversions that several places use, or that contain themselves. */
  shared?: Record<string, Conversion>;
}

/** `mixed` is JSON if it is an object or a list, and otherwise text. */
export type EventForm = 'json' | 'text' | 'mixed';

export interface OperationDescriptor {
  id: string;
  method: string;
  path: string;
  /** What is requested, if the path has a fragment or placeholders that are not path parameters. */
  route?: string;
  parameters?: ParameterDescriptor[];
  body?: BodyDescriptor;
  accept?: string;
  /** The media types in which a successful reply is a file, although they could be read as text. */
  files?: string[];
  /** By status and media type, if a content type does not say enough. A success that declares no body has a wildcard. */
  replies?: Record<string, Record<string, ContentDescriptor>>;
  /** Whether the data of its server-sent events is JSON. */
  jsonEvents?: boolean;
  /** The same by the name of the event, or under `*` for any other. It outranks `jsonEvents`. */
  events?: Record<string, EventForm>;
  servers?: ServerDescriptor[];
  /** Any one of these will do, and each needs all of its schemes. */
  security?: string[][];
}

export type Arguments = Record<string, unknown>;

export interface ReplyHead {
  status: number;
  headers: { get(name: string): string | null };
}

/** Checks messages against the spec's schemas, and throws if one does not match. */
export interface Validator {
  /** `values` are those of the operation's parameters, in their order. */
  request(operation: OperationDescriptor, values: unknown[], body: unknown, mediaType: string | undefined): void;
  /** Returns the body, so that a stream can be checked while it is read. */
  response(
    operation: OperationDescriptor,
    reply: ReplyHead,
    body: unknown,
    onMismatch: OnMismatch | undefined,
  ): unknown;
}

export type OnMismatch = 'throw' | 'warn' | 'ignore' | ((error: Error) => void);
