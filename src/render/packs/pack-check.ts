// Finds the misspelt names in a pack's templates, and the user's variables that it has no use for.
import { didYouMean } from '../../diagnostics/near-miss.js';
import { Halt, warning, wholeFile, type Problem } from '../../diagnostics/problem.js';
import { quote } from '../../diagnostics/wording.js';
import { KINDS } from '../../view/kinds.js';
import { innerTokens, type Token } from '../template.js';
import { knownFromValue, knownInterfaces, listOf, OPEN, VariableCheck, type Known } from '../variable-check.js';
import { EACH } from './manifest.js';
import type { Contents } from './pack-view.js';
import type { PreparedPack } from './prepared-pack.js';

const VALUE_KINDS = ['parameter', 'content', 'model', 'property', 'declaration'];

/**
 * An item that is of one of the `seen` kinds. With another spec a list may hold other kinds, so only a name that no
 * kind has is a mistake.
 */
function mergeKinds(seen: string[], shapeOf: (type: string) => Known): Known {
  const fields = new Map<string, () => Known>();
  const added = new Set<string>();
  for (const kind of seen) {
    const shape = shapeOf(KINDS[kind]!);
    fields.set(kind, () => shape);
    for (const [name, field] of shape.fields!) fields.set(name, field);
    for (const name of shape.added!) added.add(name);
  }
  const others = Object.keys(KINDS).filter((kind) => kind !== 'root' && !seen.includes(kind));
  const namesOf = (kind: string): string[] => [kind, ...shapeOf(KINDS[kind]!).fields!.keys()];
  return { fields, added, tolerated: new Set(others.flatMap(namesOf)) };
}

/** `learned` says what a module's fields turned out to hold. Without it, any name passes inside them. */
export function checkNames(
  { pack, jobs, variables, classes }: PreparedPack,
  learned = new Map<unknown, Contents>(),
): void {
  const outermost = [
    ...Object.keys(pack.helpers).map((name): [string, Known] => [name, {}]),
    ...Object.entries(variables).map(([name, value]): [string, Known] => [name, knownFromValue(value)]),
  ];
  const merged = new Map<string, Known>();

  function knownOf(field: unknown): Known {
    const { kinds = [], isList, isMixed } = learned.get(field) ?? {};
    const seen = [...kinds].sort();
    if (isMixed || !seen.length || !seen.every((kind) => kind in KINDS)) return OPEN;
    const key = seen.join();
    const item = merged.get(key) ?? mergeKinds(seen, shapeOf);
    merged.set(key, item);
    return isList ? listOf(item) : item;
  }

  const shapeOf = knownInterfaces((shape) => {
    const kind = Object.keys(KINDS).find((name) => KINDS[name] === shape) ?? '';
    const added = Object.entries({ ...(VALUE_KINDS.includes(kind) && pack.fields.value), ...pack.fields[kind] });
    return {
      alias: kind || undefined,
      fields: [
        ...(kind === 'root' ? outermost : []),
        ...added.map(([name, field]): [string, () => Known] => [name, () => knownOf(field)]),
      ],
    };
  });

  const check = new VariableCheck(pack.partials);
  for (const { each, isClass, output, condition, contents } of jobs) {
    for (const template of [output, condition, contents]) {
      if (typeof template !== 'object') continue;
      const root = isClass && template === contents ? classes!.known(outermost) : shapeOf('View');
      check.check(template, root, each && shapeOf(KINDS[EACH[each][1]]!));
    }
  }
  for (const { template } of [...(pack.language?.types.values() ?? []), ...pack.types.values()])
    check.check(template, shapeOf('View'), shapeOf('ValueView'));
  if (check.problems.length) throw new Halt(check.problems);
}

const namesIn = (tokens: Token[]): string[] =>
  tokens.flatMap((token) =>
    token[0] === 'text' || token[0] === '!' ? [] : [...token[1].split(/[.\s=!]+/), ...namesIn(innerTokens(token))],
  );

/** A warning for each of the user's variables that the pack neither declares nor reads. */
export function unusedVariables({ pack, jobs, settings }: PreparedPack, read: Set<string>): Problem[] {
  // The first two are options of their own. A lambda in `codegen.template` can read any variable unseen.
  const given = Object.keys(settings.variables).filter(
    (name) => !['className', 'moduleName'].includes(name) && !read.has(name) && !Object.hasOwn(pack.variables, name),
  );
  if (!given.length || settings.template.parts.size) return [];
  const templates = [
    ...pack.partials.values(),
    ...[...pack.types.values()].map(({ template }) => template),
    ...jobs.flatMap(({ output, condition }) => [output, condition ?? output]),
  ];
  const mentioned = new Set(templates.flatMap(({ tokens }) => namesIn(tokens)));
  const declared = Object.keys(pack.variables);
  return given
    .filter((name) => !mentioned.has(name))
    .map((name) =>
      warning(
        'unused-variable',
        wholeFile(pack.files.get('pack.yaml')!),
        `This pack has no variable ${quote(name)}, so it has no effect.`,
        didYouMean(name, declared) ??
          didYouMean(name, [...mentioned, ...read]) ??
          (declared.length ? `It declares ${declared.join(', ')}.` : undefined),
      ),
    );
}
