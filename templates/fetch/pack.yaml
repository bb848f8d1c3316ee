description: A typed client on the standard fetch, without dependencies.
variables:
  validate: false
  # false, or the formats to leave out, as in { time: false }.
  validateFormats: true
  omitVersion: false
  # Parameters, separated by commas, that are typed as optional because the client has defaults for them.
  defaulted: ''
derivedModels: true
reserved:
  - ApiAuth
  - ApiClient
  - ApiClientOptions
  - ApiError
  - ApiErrorOf
  - ApiMiddleware
  - ApiValidationError
  - NoParameters
  - apis
  - bindClient
  - createClient
  - defineOperation
  - readStream
  # A module that exports it would be taken for a promise by import().
  - then
  - writeMultipart
  - writeSequence
  - writeStyled
  - writeUrlEncoded
files:
  - template: index.ts.mustache
  - template: client.ts.mustache
  - template: api.ts.mustache
  - template: models.ts.mustache
  - template: operations.ts.mustache
    each: tag
    when: ownOperations
    output: 'operations/{{fileName}}.ts'
  - { template: contract.ts.mustache, when: validate }
  - template: paging.ts.mustache
    when: hasPaging
    needs: &client [operations.ts.mustache, runtime/operation.ts]
  - { copy: runtime/paging/binding.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/credentials.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/delivered-items.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/descriptor.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/digests.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/evidence.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/fetch-page.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/next-position.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/overlap.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/paging-error.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/probes.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/progress.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/visit.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/next-url.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/pages.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/places.ts, when: hasPaging, needs: *client }
  - { copy: runtime/paging/positions.ts, when: hasPaging, needs: *client }
  - copy: runtime/body-choice.ts
  - copy: runtime/body.ts
  - copy: runtime/bytes.ts
  - copy: runtime/charsets.ts
  - copy: runtime/client.ts
  - copy: runtime/declared.ts
  - copy: runtime/descriptors.ts
  - copy: runtime/features.ts
  - copy: runtime/foreign-bodies.ts
  - copy: runtime/forms.ts
  - copy: runtime/json.ts
  - copy: runtime/lookup.ts
  - copy: runtime/media-types.ts
  - copy: runtime/multipart.ts
  - copy: runtime/operation.ts
  - copy: runtime/options.ts
  - copy: runtime/patterns.ts
  - copy: runtime/provided.ts
  - copy: runtime/reconnection.ts
  - copy: runtime/reply.ts
  - copy: runtime/request.ts
  - copy: runtime/response.ts
  - copy: runtime/results.ts
  - copy: runtime/send.ts
  - copy: runtime/servers.ts
  - copy: runtime/shared-options.ts
  - copy: runtime/streams.ts
  - copy: runtime/styles.ts
  - copy: runtime/uri-files.ts
  - copy: runtime/values.ts
  - { copy: runtime/security.ts, when: securitySchemes }
  - { copy: runtime/no-security.ts, when: hasNoSecurity, output: runtime/security.ts }
  - { copy: runtime/conversions.ts, when: usesConversions }
  - { copy: runtime/dates.ts, when: usesConversions }
  - { copy: runtime/exact-json.ts, when: usesConversions }
  - { copy: runtime/schemas.ts, when: validate }
  - { copy: runtime/validation.ts, when: validate }
  - { copy: runtime/applicators.ts, when: validate }
  - { copy: runtime/assertions.ts, when: validate }
  - { copy: runtime/formats.ts, when: validate }
  - { copy: runtime/equality.ts, when: validate }
  - { copy: runtime/format-choice.ts, when: validate }
  - { copy: runtime/multiples.ts, when: validate }
  - { copy: runtime/sizes.ts, when: validate }
  - { copy: runtime/instances.ts, when: validate }
  - { copy: runtime/meant-member.ts, when: validate }
  - { copy: runtime/verdicts.ts, when: validate }
