import type { Spec } from '../spec/spec.js';
import { buildModel } from '../model/model.js';
import { ALL_FEATURES } from '../runtime/client/all-features.js';
import { bindClient, type Client, type Groups } from '../runtime/client/client.js';
import type { Arguments } from '../runtime/descriptors.js';
import type { Operation } from '../runtime/client/operation.js';
import type { Credentials, Options } from '../runtime/client/options.js';
import { createValidator } from '../runtime/validation/validation.js';
import type { FormatChoice } from '../runtime/values/format-choice.js';
import { compileSchemas } from '../types/compiled.js';
import { scalarOptions, type ScalarOptions } from '../types/scalars.js';
import { buildContract } from '../contracts/contract.js';
import { describeApi, describeOperation } from '../contracts/descriptors.js';
import { nameApi, tagsOf } from '../naming/names.js';

export interface DynamicOptions extends Options, Partial<ScalarOptions> {
  /** Checks requests and replies against the spec's schemas. */
  validate?: boolean | undefined;
  /** With `false`, those checks leave out every `format`, and with `{ time: false }` only that one. */
  validateFormats?: FormatChoice | undefined;
}

/** A generated client's shape, without its types. */
export type DynamicClient = Client<
  Record<string, Record<string, Operation<Arguments, unknown, unknown, Credentials>>>,
  Credentials
>;

/** The client that the `fetch` pack would generate. */
export function clientFor(spec: Spec, options: DynamicOptions): DynamicClient {
  const model = buildModel(spec);
  const names = nameApi(model, []);
  const settings = { dereference: { internal: true, circular: true }, refs: 'shared', dialect: '2020-12' } as const;
  const compiled = compileSchemas(spec, model, { ...settings, scalars: scalarOptions(options) }, []);
  const api = describeApi(compiled);
  if (options.validate) api.validator = createValidator(buildContract(compiled), options);
  const groups: Groups = Object.fromEntries(names.tagOrder.map((tag) => [names.tags.memberName(tag), {}]));
  for (const operation of model.operations) {
    const name = names.operations.memberName(operation);
    const descriptor = describeOperation(operation, name, compiled);
    const definition = { api, descriptor, features: ALL_FEATURES };
    for (const tag of tagsOf(operation)) groups[names.tags.memberName(tag)]![name] = definition;
  }
  // Whatever the client does not know as an option would be passed on to `fetch`.
  const isForBuild = (name: string): boolean => /^(spec|int64|dates|validate|validateFormats)$/.test(name);
  return bindClient(groups, Object.fromEntries(Object.entries(options).filter(([name]) => !isForBuild(name))));
}
