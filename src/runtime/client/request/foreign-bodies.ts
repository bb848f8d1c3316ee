// A test's DOM replaces `Blob` and `FormData` with classes that `Request` may not know. It would send such a body as
// the text "[object Blob]", so the body is turned into bytes first.

type BlobPiece = string | Blob;

/** A body that any `Request` takes. */
interface PlainBody {
  bytes: Uint8Array<ArrayBuffer>;
  type: string;
}

const piecesByBlob = /* @__PURE__ */ new WeakMap<Blob, BlobPiece[]>();

/** A `Blob` that remembers its pieces, since its constructor makes text of one that has another class. */
export function joinPieces(pieces: BlobPiece[]): Blob {
  const joined = new Blob(pieces);
  piecesByBlob.set(joined, pieces);
  return joined;
}

export function joinBytes(chunks: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

interface BlobReader {
  result: unknown;
  error: Error | null;
  addEventListener(event: string, listener: () => void): void;
  readAsArrayBuffer(blob: Blob): void;
}

/** jsdom's `Blob` has no `arrayBuffer` before version 27. */
export function readBlob(blob: Blob): Promise<ArrayBuffer> {
  if (typeof blob.arrayBuffer === 'function') return blob.arrayBuffer();
  return new Promise((resolve, reject) => {
    const reader = new (globalThis as unknown as { FileReader: new () => BlobReader }).FileReader();
    reader.addEventListener('load', () => resolve(reader.result as ArrayBuffer));
    reader.addEventListener('error', () => reject(reader.error ?? new TypeError('Cannot read the file.')));
    reader.readAsArrayBuffer(blob);
  });
}

async function readPieces(pieces: BlobPiece[]): Promise<Uint8Array<ArrayBuffer>> {
  const read = async (piece: BlobPiece): Promise<Uint8Array> => {
    // Jest's jsdom has no `TextEncoder`.
    if (typeof piece === 'string') return new Uint8Array(await readBlob(new Blob([piece])));
    const inner = piecesByBlob.get(piece);
    return inner ? readPieces(inner) : new Uint8Array(await readBlob(piece));
  };
  return joinBytes(await Promise.all(pieces.map(read)));
}

/** The platform labels a body that it does not know as plain text, and a polyfill that cannot encode a form gives none. */
function isKnownBody(sample: Blob | FormData | URLSearchParams, expectedType: RegExp): boolean {
  try {
    return expectedType.test(new Response(sample).headers.get('content-type') ?? '');
  } catch {
    return false;
  }
}

const looksLikeBlob = (value: unknown): value is Blob => 'size' in Object(value) && 'slice' in Object(value);

function isForeignBlob(value: unknown): boolean {
  if (!looksLikeBlob(value)) return false;
  const pieces = piecesByBlob.get(value) ?? [];
  // Another class than the global one is foreign to `joinPieces`, even if `Request` knows it.
  const isForeignPiece = (piece: BlobPiece): boolean =>
    typeof piece !== 'string' && (!(piece instanceof Blob) || isForeignBlob(piece));
  if (pieces.some(isForeignPiece)) return true;
  return !isKnownBody(value.slice(0, 0, ''), /^(?!text\/plain)/);
}

// https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#multipart-form-data
async function readFormEntries(entries: [string, string | Blob][]): Promise<PlainBody> {
  const boundary = `${Math.random()}${Math.random()}`;
  const withCrlf = (text: string): string => text.replace(/\r\n?|\n/g, '\r\n');
  const escaped = (text: string): string => text.replace(/["\r\n]/g, encodeURIComponent);
  const pieces = entries.flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name="${escaped(withCrlf(name))}"`;
    if (typeof value === 'string') return [`${head}\r\n\r\n${withCrlf(value)}\r\n`];
    const fileName = escaped((value as Partial<File>).name ?? 'blob');
    const type = value.type || 'application/octet-stream';
    return [`${head}; filename="${fileName}"\r\nContent-Type: ${type}\r\n\r\n`, value, '\r\n'];
  });
  const bytes = await readPieces([...pieces, `--${boundary}--\r\n`]);
  return { bytes, type: `multipart/form-data; boundary=${boundary}` };
}

/** Nothing for a body that `Request` takes as it is, so that a large file is not read into memory. */
async function readForeignBody(body: unknown): Promise<PlainBody | undefined> {
  if (looksLikeBlob(body))
    return isForeignBlob(body) ? { bytes: await readPieces([body]), type: body.type } : undefined;
  const hasEntries = 'append' in Object(body) && Symbol.iterator in Object(body);
  if (!hasEntries) return undefined;

  // Their classes may be foreign too, so `URLSearchParams` is told from `FormData` by this method.
  if ('sort' in Object(body)) {
    const query = body as URLSearchParams;
    if (isKnownBody(query, /urlencoded/)) return undefined;
    return { bytes: await readPieces([query.toString()]), type: 'application/x-www-form-urlencoded;charset=UTF-8' };
  }

  const entries = [...(body as Iterable<[string, string | Blob]>)];
  const values = entries.map(([, value]) => value);
  // Only React Native's own code can read the files in its forms.
  if (values.some((value) => typeof value !== 'string' && !looksLikeBlob(value))) return undefined;
  const emptyForm = new ((body as FormData).constructor as typeof FormData)();
  if (isKnownBody(emptyForm, /^multipart/) && !values.some(isForeignBlob)) return undefined;
  return readFormEntries(entries);
}

/** The same settings for a request, with a body that `Request` knows. */
export async function withKnownBody<Init extends { body?: unknown; headers?: RequestInit['headers'] }>(
  init: Init,
): Promise<Init> {
  const plain = await readForeignBody(init.body);
  if (!plain) return init;
  const headers: Record<string, string> = plain.type ? { 'content-type': plain.type } : {};
  new Headers(init.headers).forEach((value, name) => (headers[name.toLowerCase()] = value));
  return { ...init, body: plain.bytes, headers };
}
