description: The fetch client, with options and keys for TanStack Query 5.
extends: fetch
variables:
  # The package that types are imported from. Any adapter will do, such as @tanstack/react-query.
  queryPackage: '@tanstack/query-core'
  # What tells this API's keys from those of another. Default: its title.
  apiName: ''
  # Further operations, separated by commas, that are queries although their method is not GET.
  queries: ''
files:
  - template: queries.ts.mustache
  - { template: paging.ts.mustache, when: hasPaging }
  - template: tag-queries.ts.mustache
    each: tag
    when: ownOperations
    output: 'queries/{{fileName}}.ts'
  - { template: library.ts.mustache, output: runtime/query/library.ts }
  - { template: reactive.ts.mustache, output: runtime/query/reactive.ts }
  - copy: runtime/query/factories.ts
  - copy: runtime/query/keys.ts
  - copy: runtime/query/types.ts
  - copy: runtime/query/vue-refs.ts
  - { copy: runtime/query/infinite.ts, when: hasPaging }
  - { copy: runtime/query/page-params.ts, when: hasPaging }
  - { copy: runtime/query/seeded-pages.ts, when: hasPaging }
  - { copy: runtime/paging/backwards.ts, when: hasPaging }
  # The types and keys need these also where nothing is paged.
  - copy: runtime/paging/binding.ts
  - copy: runtime/paging/credentials.ts
  - copy: runtime/paging/descriptor.ts
  - copy: runtime/paging/positions.ts
