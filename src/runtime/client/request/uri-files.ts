// React Native has no `File` for what is on the device. It names a file by its URI, and reads it while it sends.

export interface UriFile {
  uri: string;
  name: string;
  type: string;
}

type OrUriFile<Value> = Value extends Blob
  ? Value | UriFile
  : Value extends (infer Item)[]
    ? Value | (Item extends Blob ? (Item | UriFile)[] : never)
    : Value;

type BodyWithUriFiles<Body> = Body extends Blob
  ? Body | UriFile
  : Body extends unknown[] | Date
    ? Body
    : Body extends object
      ? { [Name in keyof Body]: OrUriFile<Body[Name]> }
      : Body;

/** The arguments of a call, in which the body and the fields of a form take a URI wherever they take a `Blob`. */
export type WithUriFiles<Given> = {
  [Name in keyof Given]: Name extends 'body' ? BodyWithUriFiles<Given[Name]> : OrUriFile<Given[Name]>;
};

const DEVICE_SCHEME = /^(file|content|ph|assets-library):/i;

/** Any other `FormData` than React Native's turns an object into the text "[object Object]". */
function canSendUriFiles(): boolean {
  if (typeof FormData === 'undefined') return false;
  const probe = new FormData();
  probe.append('file', { uri: '' } as unknown as Blob);
  return typeof probe.getAll?.('file')[0] !== 'string';
}

/** Outside React Native, an object with these fields is ordinary data unless its URI points into a device. */
export function isUriFile(value: unknown): value is UriFile {
  const { uri, name, type } = Object(value) as Partial<UriFile>;
  if (typeof uri !== 'string' || typeof name !== 'string' || typeof type !== 'string') return false;
  return DEVICE_SCHEME.test(uri) || canSendUriFiles();
}

/** The same for a field of a form, which is data if the spec declares it as JSON. */
export const isUriField = (value: unknown, encoding: { type?: string } | undefined): value is UriFile =>
  isUriFile(value) && !/^[^,]*[/+]json$/i.test(encoding?.type ?? '');

export function demandReactNative({ name }: UriFile): void {
  if (!canSendUriFiles()) throw new TypeError(`Cannot send "${name}" by its URI outside React Native: pass a Blob.`);
}
