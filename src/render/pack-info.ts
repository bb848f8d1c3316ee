// What the writer needs to know about a pack's file, beyond its path and its contents.
import { quote } from '../diagnostics/wording.js';
import type { OutputFile } from './output.js';
import type { Each, ItemChain } from './packs/each.js';

/** The item of the spec that a file was made for, in terms that do not depend on the other items. */
export interface Owner {
  /** The `each` of its entry in the pack. */
  kind: string;
  /** As the spec has it. An operation without an `operationId` has none. */
  name?: string | undefined;
  /** Of an operation, as in `GET /pets/{id}`. */
  route?: string | undefined;
}

export interface PackInfo {
  /** One object for all files that one entry of a pack made for one target. */
  entry: object;
  /** Whether the pack holds the text as it is, so that no spec changes it. */
  isCopy: boolean;
  owner?: Owner;
  /** Whether the item's file name was given a number, because another item wants the same name. */
  isNumbered?: boolean;
}

/** The fields of the view that tell one item of an `each` from another. */
interface Item {
  name: string;
  fileName: string;
  originalName?: string;
  isModel?: boolean;
  operationId?: string | undefined;
  method?: string;
  path?: string;
}

const PACK_INFO = Symbol('packInfo');

type MadeFile = OutputFile & { [PACK_INFO]?: PackInfo };

const finalDigits = (text: string): string => /\d*$/.exec(text.replace(/[^\p{L}\d]/gu, ''))![0];

function ownerOf(kind: string, item: Item): Owner {
  if (item.method) return { kind, name: item.operationId, route: `${item.method} ${item.path}` };
  // A model that is added under the name of an inline declaration takes that name over.
  if (item.isModel === false) return { kind, name: `${item.name} (inline)` };
  return { kind, name: item.originalName ?? item.name };
}

/** An item of a list that a pack's module adds may be any value. */
function isNamedItem(item: unknown): item is Item {
  const { name, fileName } = Object(item) as Partial<Item>;
  return typeof name === 'string' && typeof fileName === 'string';
}

const statusIn = ([, response]: ItemChain): string => (response as { status: string }).status;

/** For messages, such as `the model "Pet"`. */
export function describeItem(each: string, chain: ItemChain, index: number): string {
  const [item] = chain;
  if (!isNamedItem(item)) return `item ${index + 1} of ${quote(each)}`;
  if (each === 'response') return `the response ${statusIn(chain)} of ${quote(item.name)}`;
  return `the ${each} ${quote(item.name)}`;
}

function ownerOfChain(each: string, chain: ItemChain, path: string): Owner {
  const [item] = chain;
  if (!isNamedItem(item)) return { kind: each, name: path };
  const owner = ownerOf(each, item);
  if (each !== 'response') return owner;
  const status = statusIn(chain);
  return { kind: each, name: owner.name && `${owner.name} ${status}`, route: `${owner.route} ${status}` };
}

/** To be spread into a file. The key is a symbol, which follows the file through the copies that later steps make. */
export function packInfoField(
  entry: { each: Each | undefined; contents: unknown },
  chain: ItemChain,
  path: string,
): object {
  const packInfo: PackInfo = { entry, isCopy: typeof entry.contents === 'string' };
  if (entry.each) packInfo.owner = ownerOfChain(entry.each.name, chain, path);
  const [item] = chain;
  if (isNamedItem(item))
    packInfo.isNumbered = finalDigits(item.fileName) !== finalDigits(item.operationId ?? item.path ?? item.name);
  return { [PACK_INFO]: packInfo };
}

export const packInfoOf = (file: MadeFile): PackInfo | undefined => file[PACK_INFO];

/** The file as `compile()` gives it out: a comparison sees only its public keys, and a copy of it has no others. */
export function withHiddenPackInfo(file: MadeFile): OutputFile {
  const { [PACK_INFO]: packInfo, ...shown } = file;
  return packInfo ? Object.defineProperty(shown, PACK_INFO, { value: packInfo }) : file;
}
