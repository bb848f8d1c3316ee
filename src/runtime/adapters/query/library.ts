// The pack writes this file anew, with the package that the user has installed.
export type { DataTag, InfiniteData, SkipToken } from '@tanstack/query-core';
