description: A function from a Request to a Response that answers with the spec's examples.
files:
  - template: index.ts.mustache
  - template: data.ts.mustache
  - copy: runtime/body.ts
  - copy: runtime/descriptors.ts
  - copy: runtime/features.ts
  - copy: runtime/media-types.ts
  - copy: runtime/provided.ts
  - copy: runtime/schemas.ts
  - copy: runtime/values.ts
  - copy: runtime/mock/data.ts
  - copy: runtime/mock/handler.ts
  - copy: runtime/mock/problem.ts
  - copy: runtime/mock/reader.ts
  - copy: runtime/mock/replies.ts
  - copy: runtime/mock/routes.ts
  - copy: runtime/mock/styles.ts
  - copy: runtime/mock/typing.ts
