// Packs that were ejected read this with the runtime that they copied, so a key keeps its meaning, and a new one is optional.
import type { ApiDescriptor, OperationDescriptor } from '../descriptors.js';
import type { Keys, PagingDescriptor } from '../client/paging/descriptor.js';
import type { Contract } from '../validation/schemas.js';
import type { Plan } from './values/plan.js';

/** How to build a body. */
export interface Recipe {
  /** For a stream, that of one item. */
  plan: number;
  /** Its media type in the contract, if that is another. */
  declaredType?: string;
  xmlRoot?: string;
  isStream?: boolean;
}

export interface MockBody {
  mediaType: string;
  /** The name of the example that it is. */
  name?: string;
  /** An example, or else a plain value for when none can be built. */
  text: string;
  /** Whose example the text is. */
  exampleOf?: 'response' | 'schema';
  recipe?: Recipe | undefined;
}

export interface MockReply {
  /** A code, a range such as `4XX`, or `default`. */
  status: string;
  headers?: Record<string, string>;
  /** The usual one first. */
  bodies?: MockBody[] | undefined;
}

/** For a reply that is a list, or holds one. */
export interface MockList extends Partial<PagingDescriptor> {
  items: Keys;
  /** The example of the header that has the total. */
  statedLength?: number;
  defaultSize?: number;
  cursorFormat?: string;
}

/** The thing that an operation is about. For a list, one of its items. */
export interface MockResource {
  /** Its name as `wordsOf` writes it, such as `order_item`. */
  name: string;
  /** Where the reply and the request's body have it, if it is wrapped. */
  inReply?: Keys;
  inRequest?: Keys;
  /** By the key of a parameter, the field that has its value. */
  fields?: Record<string, string>;
  /** The key of the parameter that identifies it. */
  identifier?: string;
  /** The fields that are never taken from a request. The keys pass through lists. */
  withheld?: Keys[];
  /** The fields that a request may set. */
  writable?: string[];
}

/** What an operation does to a collection that the paths imply. */
export interface MockAction {
  kind: 'list' | 'create' | 'read' | 'replace' | 'update' | 'delete';
  /** The collection's path, with `{}` for each variable. */
  collection: string;
  /** The keys of the parameters that fill those. */
  parents: string[];
  /** The key of the parameter that names an item. Without it, a body does. */
  item?: string;
  idField: string;
  idPlan: number;
  /** Whether an item has a path of its own. */
  hasItemPath?: boolean;
  /** Without an operation that creates, replacing an item does. */
  hasCreate?: boolean;
}

export interface MockOperation extends Omit<OperationDescriptor, 'replies'> {
  /** The paths of its servers. */
  basePaths: string[];
  /** Whether it may be called without credentials although it has `security`. */
  allowsAnonymous?: boolean;
  /** The usual one first. */
  replies: MockReply[];
  operationId?: string;
  summary?: string;
  /** For a GET, a path and a query with which it can be tried. */
  link?: string;
  list?: MockList;
  resource?: MockResource | undefined;
  action?: MockAction | undefined;
}

/** All that a mock knows about an API. */
export interface MockData {
  title?: string;
  schemes: ApiDescriptor['schemes'];
  operations: MockOperation[];
  contract: Contract;
  plans?: Plan[];
}
