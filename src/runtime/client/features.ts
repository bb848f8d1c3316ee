import type {
  ApiDescriptor,
  BodyDescriptor,
  ContentDescriptor,
  Conversion,
  Encoding,
  OnMismatch,
  OperationDescriptor,
  ParameterDescriptor,
  ReplyHead,
} from '../descriptors.js';

export type Payload = string | Blob | FormData;

export interface EncodedBody {
  payload: Payload;
  /** Absent for a `FormData`, whose sender chooses the boundary. */
  type?: string;
  /** What a multipart payload was joined from: for each part its head, its content and a line break. */
  parts?: (string | Blob)[];
  /** Changes a request, if the platform's `Request` cannot take this payload as it is. */
  adapt?:
    (<Sent extends { headers: Record<string, string>; body: unknown }>(request: Sent) => Promise<Sent>) | undefined;
}

/** Encodes a body, or returns nothing if the media type is not its own. */
export type BodyWriter = (
  value: object,
  mediaType: string,
  fields: Record<string, Encoding> | undefined,
  features: Features,
) => EncodedBody | undefined;

export type ParseJson = (text: string) => unknown;

/** How far an event stream has got. It outlives a connection. */
export interface EventCursor {
  id?: string;
  retry?: number;
  /** Whether the stream has said that it is complete. */
  isDone?: boolean;
  /** Whether the last connection has shown that it works, with or without an event. */
  wasAlive?: boolean;
}

export interface Converter {
  /** Takes and gives the body, followed by the values of the parameters. */
  request(values: unknown[], api: ApiDescriptor, operation: OperationDescriptor): unknown[];
  /** Gives a bigint for each integer that a number cannot hold. */
  parse: ParseJson;
  response(value: unknown, api: ApiDescriptor, conversion: Conversion | undefined): unknown;
}

/** An operation with all that is needed to call it. */
export interface Definition {
  readonly api: ApiDescriptor;
  readonly descriptor: OperationDescriptor;
  readonly features: Features;
}

/** The options of one call, of which only the headers matter here. */
export interface CallHeaders {
  headers?: Record<string, string | undefined> | Headers | undefined;
}

export interface ReplyOptions {
  accept?: string | undefined;
  signal?: AbortSignal | undefined;
  onInvalidResponse?: OnMismatch | undefined;
  reconnect?: boolean | number | undefined;
}

/** What only some operations need. Each imports its own, so that a bundler can drop the rest. */
export interface Features {
  writeStyled?: (parameter: ParameterDescriptor, value: unknown) => string[];
  writeUrlEncoded?: BodyWriter;
  writeMultipart?: BodyWriter;
  writeSequence?: BodyWriter;
  /** Encodes a body that is not simply JSON, and chooses its media type unless the call has. */
  writeBody?: (value: unknown, mediaType: string | undefined, body: BodyDescriptor, features: Features) => EncodedBody;
  /** Reads a reply that is a sequence of items, and returns nothing for any other. */
  readStream?: (
    response: Response,
    operation: OperationDescriptor,
    signal?: AbortSignal,
    reading?: { parse?: ParseJson | undefined; cursor?: EventCursor },
  ) => AsyncIterable<unknown> | undefined;
  readMultipart?: (
    bytes: Uint8Array<ArrayBuffer>,
    mediaType: string,
    content: ContentDescriptor,
    readPart: (bytes: Uint8Array<ArrayBuffer>, headers: ReplyHead['headers'], part: ContentDescriptor) => unknown,
  ) => unknown;
  /** Reads a reply as the spec declares it. `send` makes the request, again if an event stream is to go on. */
  readReply?: (
    send: (call?: CallHeaders) => Promise<Response>,
    definition: Definition,
    options: ReplyOptions,
    call: CallHeaders,
  ) => Promise<{ status: number; headers: Headers; body: unknown }>;
  convert?: Converter;
}
