// A value that fails a union fails every member. Only the failures of the member that was meant are of any use.
import { show, wrongType, wrongValue, type Failure } from './assertions.js';
import { jsonType, type Instance } from './instances.js';
import { Verdict } from './verdicts.js';

const failuresOf = ({ failures }: Verdict): Failure[] => (failures ? [...failures] : []);

const failuresAt = (member: Verdict, instance: Instance): Failure[] =>
  failuresOf(member).filter((failure) => failure.instance === instance);

const allowedAt = (member: Verdict, instance: Instance): unknown[] | undefined =>
  failuresAt(member, instance).find(({ allowed }) => allowed)?.allowed;

/** The members that share the highest score. */
function best(members: Verdict[], score: (member: Verdict) => number): Verdict[] {
  const scores = members.map(score);
  const highest = Math.max(...scores);
  return members.filter((_, index) => scores[index] === highest);
}

/** A member's verdict with other failures in place of its own. */
function withFailures(member: Verdict, failures: Failure[]): Verdict {
  const verdict = new Verdict();
  verdict.include(member, false);
  for (const failure of failures) verdict.fail(failure);
  return verdict;
}

/** The types that a member takes, if that of the value is not among them. */
function otherTypes(member: Verdict, instance: Instance): string[] | undefined {
  for (const { keyword, types, allowed } of failuresAt(member, instance)) {
    const wanted = keyword === 'false' ? [] : (types ?? allowed?.map(jsonType));
    if (wanted && !wanted.includes(instance.type)) return wanted;
  }
  return undefined;
}

/** If each member has values of its own for a place, and none has the given one, the failure that lists them all. */
function noneOfTheValues(members: Verdict[], instance: Instance): Failure | undefined {
  const lists = members.map((member) => allowedAt(member, instance));
  if (lists.includes(undefined) || new Set(lists.map(show)).size < 2) return undefined;
  return wrongValue(instance, [...new Set(lists.flat())]);
}

/** The values that have failed an `enum` or a `const` of a member. */
function unlistedValues(member: Verdict): Set<Instance> {
  const values = new Set<Instance>();
  for (const { instance, allowed } of member.failures ?? []) if (allowed) values.add(instance);
  return values;
}

/**
 * Keeps the members that properties such as `kind: 'cat'` speak for. A `const` is better evidence than one of the
 * values of an `enum`, so the first round counts only constants.
 */
function byConstants(members: Verdict[], { children }: Instance): Verdict[] {
  const choicesAt = (member: Verdict, child: Instance): number => member.evaluated?.get(child)?.choices ?? Infinity;
  const unlisted = new Map(members.map((member) => [member, unlistedValues(member)]));
  const refuses = (member: Verdict, child: Instance): boolean => unlisted.get(member)!.has(child);

  let chosen = members;
  for (const mostChoices of [1, Number.MAX_VALUE]) {
    const lists = (member: Verdict, child: Instance): boolean =>
      !refuses(member, child) && choicesAt(member, child) <= mostChoices;
    const tellsMembersApart = (child: Instance): boolean =>
      chosen.some((member) => refuses(member, child)) && chosen.some((member) => lists(member, child));
    const discriminators = [...children.values()].filter(tellsMembersApart);
    chosen = best(chosen, (member) => {
      let score = 0;
      for (const child of discriminators) {
        if (lists(member, child)) score++;
        if (refuses(member, child)) score--;
      }
      return score;
    });
  }
  return chosen;
}

/** For a value whose type no member takes: one failure that lists the types of them all. */
function noneOfTheTypes(members: Verdict[], instance: Instance): Verdict {
  const types = [...new Set(members.flatMap((member) => otherTypes(member, instance)!))];
  if (!types.length || members.length === 1) return members[0]!;
  return withFailures(new Verdict(), [wrongType(instance, types)]);
}

/** Of members that fit equally well, the first speaks for all. If they all miss a property, it drops the other missing ones. */
function withSharedAbsences(first: Verdict, tied: Verdict[], instance: Instance): Verdict {
  const lacks = (member: Verdict, name: string): boolean =>
    failuresOf(member).some((failure) => failure.instance === instance && failure.absent === name);
  const shared = failuresAt(first, instance).filter(
    ({ absent }) => absent !== undefined && tied.every((member) => lacks(member, absent)),
  );
  if (!shared.length) return first;
  const certain = failuresOf(first).filter((failure) => failure.absent === undefined || shared.includes(failure));
  return withFailures(first, certain);
}

/** Makes one verdict of those of a union's members, which have all failed. */
export function explainUnion(members: Verdict[], instance: Instance): Verdict {
  const ofType = members.filter((member) => !otherTypes(member, instance));
  const listed = noneOfTheValues(ofType.length ? ofType : members, instance);
  if (listed) return withFailures(new Verdict(), [listed]);
  if (!ofType.length) return noneOfTheTypes(members, instance);
  if (ofType.length === 1) return ofType[0]!;

  const selected = byConstants(ofType, instance);
  const mostAlike = best(selected, ({ known }) => known);
  const closest = best(mostAlike, ({ failures }) => -failures!.size);
  const first = closest[0]!;
  // A constant that no member has is the one mistake, since nothing says what else the value should hold.
  for (const { instance: child, allowed } of first.failures ?? []) {
    if (!allowed || child.parent !== instance) continue;
    const unknown = noneOfTheValues(selected, child);
    if (unknown) return withFailures(first, [unknown]);
  }
  return closest.length > 1 ? withSharedAbsences(first, closest, instance) : first;
}
