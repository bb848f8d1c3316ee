// The mock's data in the form that `readMockListing` turns back into it.
import type { MockBody, MockOperation, MockResource } from '../runtime/mock/data.js';
import { plainBodyText, type ListedBody, type ListedOperation, type MockListing } from '../runtime/mock/listing.js';
import { SentFields } from '../runtime/mock/sent-fields.js';
import type { Keys } from '../runtime/client/paging/descriptor.js';
import type { CompiledApi } from '../types/compiled.js';
import { Planner } from './planner.js';
import { Sampler } from '../types/examples/sampler.js';
import { buildContract } from '../contracts/contract.js';
import { buildMockData } from './data.js';
import { PlanLister, survivesParsing } from './plans.js';

function rootsOf({ replies, action }: MockOperation): number[] {
  const bodies = replies.flatMap((reply) => reply.bodies ?? []);
  return [...bodies.map(({ recipe }) => recipe?.plan), action?.idPlan].filter((index) => index !== undefined);
}

const asSet = (all: Keys[]): string => [...new Set(all.map((keys) => JSON.stringify(keys)))].sort().join();

/** Without the lists that the runtime can read from the contract. */
function listResource(operation: MockOperation, sentFields: SentFields): MockResource | undefined {
  if (!operation.resource) return undefined;
  const { withheld = [], writable = [] } = operation.resource;
  const isWithheldImplied = asSet(sentFields.withheld(operation)) === asSet(withheld);
  const isWritableImplied = JSON.stringify(sentFields.writable(operation, withheld)) === JSON.stringify(writable);
  return {
    ...operation.resource,
    withheld: isWithheldImplied ? undefined : withheld,
    writable: isWritableImplied ? undefined : writable,
  };
}

export function buildMockListing(compiled: CompiledApi): MockListing {
  const { types } = compiled;
  const planner = new Planner(types, new Sampler(types, 'response'));
  const contract = buildContract(compiled, undefined, ['readOnly', 'writeOnly']);
  const { title, schemes, operations, plans = [] } = buildMockData(compiled, planner, contract);
  const sentFields = new SentFields(contract);
  const lister = new PlanLister(compiled, planner, plans, operations.flatMap(rootsOf));

  function textFields({ text, recipe, mediaType, exampleOf }: MockBody): Pick<ListedBody, 'text' | 'json'> {
    if (recipe && exampleOf !== 'response' && plainBodyText(plans, recipe, mediaType) === text) return {};
    return survivesParsing(text) ? { json: JSON.parse(text) } : { text };
  }

  function listOperation(operation: MockOperation): ListedOperation {
    const { method, path, replies, action } = operation;
    const listPlan = lister.forOperation(`${method} ${path}`);
    const listBody = (body: MockBody): ListedBody => ({
      ...body,
      text: undefined,
      recipe: body.recipe && { ...body.recipe, plan: listPlan(body.recipe.plan) },
      ...textFields(body),
    });
    return {
      ...operation,
      replies: replies.map((reply) => ({ ...reply, bodies: reply.bodies?.map(listBody) })),
      resource: listResource(operation, sentFields),
      action: action && { ...action, idPlan: listPlan(action.idPlan) },
    };
  }

  return { title, schemes, operations: operations.map(listOperation), models: lister.models, contract };
}
