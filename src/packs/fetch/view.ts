// The view as this pack's templates, and the packs that extend it, see it.
import type { FormatChoice } from '../../runtime/values/format-choice.js';
import type { BodyView, OperationView, ParameterView, TagView, View } from '../../view/types.js';
import type { Narrowed } from '../fields.js';

/** A member of an object type. */
export interface Member {
  key: string;
  optional: boolean;
  doc: string | undefined;
  tsType: string;
}

export interface Argument extends Member {
  source: ParameterView | BodyView;
}

export interface OperationFields {
  doc: string;
  brief: string;
  /** Its entry in the object of its tag. */
  member: string;
  arguments: Argument[];
  replies: Member[];
  typeArguments: string;
  /** Whether a call takes React Native's `{ uri, name, type }` in place of a `Blob`. */
  takesUriFiles: boolean;
  /** `typeArguments`, in which the arguments take such files. */
  callTypeArguments: string;
  /** Those of `furtherFeatures` that this pack's transport uses. */
  usedFeatures: string[];
  furtherEntries: string;
}

export interface TagFields {
  /** Names with spaces between them, for `braces`. */
  typeImports: string;
  pagedOperations: FetchOperation[];
  hasBareOperation: boolean;
  hasUploads: boolean;
  featureImports: { module: string; names: string }[];
  furtherImports: { module: string; names: string }[];
}

export interface RootFields {
  /** `options` is the code after the first argument of `createValidator`. */
  validatorCall: false | { options: string };
  hasLogin: boolean;
  hasPaging: boolean;
  hasNoSecurity: boolean;
  usesConversions: boolean;
  operationIdentifiers: Set<string>;
  /** The webhooks and callbacks that have a body. */
  incoming: OperationView[];
}

export type FetchOperation = OperationView & OperationFields;

export type FetchTag = Narrowed<TagView, { operations: FetchOperation[]; ownOperations: FetchOperation[] }> & TagFields;

export type FetchView = Narrowed<View, { operations: FetchOperation[]; tags: FetchTag[] }> &
  RootFields & { defaulted: unknown; validate: unknown; validateFormats: FormatChoice };
