// The pack writes this file anew. For Vue, it lets the arguments of a factory be refs.
export type MaybeRefs<Given> = Given;
