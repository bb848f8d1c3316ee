import { didYouMean } from '../diagnostics/near-miss.js';
import { warning, type Problem } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';
import { asArray, asObject, asString, asStrings, filterKeys, type Json, type JsonObject } from '../json/value.js';
import { METHODS, operationsOf } from '../spec/grammar.js';
import type { Spec } from '../spec/spec.js';
import { withoutUnused } from './unused.js';

/** Operations that have any of these tags, paths or ids. */
export interface OperationFilter {
  /** An operation without tags counts as tagged `default`. */
  tags?: string[];
  /** Globs, in which `*` stays within a segment and `**` does not. Braces are ordinary characters. */
  paths?: string[];
  operationIds?: string[];
}

export interface Selection {
  include: OperationFilter | undefined;
  exclude: OperationFilter | undefined;
}

/** What a filter can match in one operation. */
type Traits = Required<OperationFilter>;

export const DEFAULT_TAG = 'default';

function globPattern(glob: string): RegExp {
  const wildcards: Record<string, string> = { '/**': '(/.*)?', '**': '.*', '*': '[^/]*' };
  const translate = (part: string): string => wildcards[part] ?? part.replace(/[\\^$.+?()[\]{}|]/, '\\$&');
  const source = glob.replace(/\/\*\*(?=\/|$)|\*\*?|[^\w/]/g, translate);
  return new RegExp(`^${source}$`, 's');
}

function traitsOf(path: string, operation: JsonObject): Traits {
  const tags = asStrings(operation.tags);
  return {
    tags: tags.length ? tags : [DEFAULT_TAG],
    paths: [path],
    operationIds: asStrings([operation.operationId ?? null]),
  };
}

/** A test for one filter. An entry that matches nothing is most likely a slip, and is reported. */
function matcher(
  option: string,
  filter: OperationFilter,
  all: Traits[],
  spec: Spec,
  problems: Problem[],
): (traits: Traits) => boolean {
  const tests: ((traits: Traits) => boolean)[] = [];
  for (const key of ['tags', 'paths', 'operationIds'] as const) {
    for (const entry of filter[key] ?? []) {
      const pattern = key === 'paths' ? globPattern(entry) : undefined;
      const test = (traits: Traits): boolean => traits[key].some((trait) => pattern?.test(trait) ?? trait === entry);
      tests.push(test);
      if (all.some(test)) continue;
      const known = all.flatMap((traits) => traits[key]);
      const message = `${quote(entry)} in ${option}.${key} matches no operation.`;
      problems.push(warning('unmatched-filter', { source: spec.root }, message, didYouMean(entry, known)));
    }
  }
  return (traits) => tests.some((test) => test(traits));
}

const hasEntries = (filter: OperationFilter | undefined): filter is OperationFilter =>
  Object.values(filter ?? {}).some((list?: string[]) => list?.length);

/** The spec with only the chosen operations, and without the tags and components that only the others use. */
export function selectOperations(spec: Spec, { include, exclude }: Selection, problems: Problem[]): Spec {
  if (!hasEntries(include) && !hasEntries(exclude)) return spec;
  const sections = ['paths', 'webhooks'].filter((section) => section in spec.document);
  const itemsOf = (section: string): [string, JsonObject][] =>
    Object.entries(asObject(spec.document[section])).map(([path, item]) => [path, asObject(spec.follow(item))]);
  const all = sections
    .flatMap(itemsOf)
    .flatMap(([path, item]) => operationsOf(item).map(({ operation }) => traitsOf(path, operation)));
  const isIncluded = hasEntries(include) ? matcher('include', include, all, spec, problems) : () => true;
  const isExcluded = matcher('exclude', exclude ?? {}, all, spec, problems);
  const isChosen = (traits: Traits): boolean => isIncluded(traits) && !isExcluded(traits);

  const document = { ...spec.document };
  for (const section of sections) {
    const kept = itemsOf(section).flatMap(([path, item]): [string, Json][] => {
      const keeps = (operation: Json | undefined): boolean => isChosen(traitsOf(path, asObject(operation)));
      const rest = filterKeys(item, (key) => !METHODS.includes(key) || keeps(item[key]));
      const additional = asObject(item.additionalOperations);
      if (item.additionalOperations)
        rest.additionalOperations = filterKeys(additional, (method) => keeps(additional[method]));
      return operationsOf(rest).length ? [[path, rest]] : [];
    });
    document[section] = Object.fromEntries(kept);
  }
  const tags = new Set<string | undefined>(all.filter(isChosen).flatMap((traits) => traits.tags));
  if (document.tags) document.tags = asArray(document.tags).filter((tag) => tags.has(asString(asObject(tag).name)));
  return withoutUnused(spec, document);
}
