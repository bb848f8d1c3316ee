import { didYouMean } from '../../diagnostics/near-miss.js';
import { enumerate, quote } from '../../diagnostics/wording.js';
import { valueAt, type Path } from '../../json/pointer.js';
import { asArray, asObject, isObject, type JsonObject } from '../../json/value.js';
import { securitySchemesPath } from '../../spec/grammar.js';
import type { Spec } from '../../spec/spec.js';
import type { SpecProblem } from '../spec-problem.js';
import type { RuleContext } from './context.js';

/** The names of the security schemes. They are unknown if their section is misplaced, malformed or could not be read. */
function definedSchemes({ document, version, marks }: Spec): string[] | undefined {
  if (marks.broken.has(document.components!)) return undefined;
  const schemes = valueAt(document, securitySchemesPath(version));
  if (schemes === undefined) {
    const misplaced =
      version === '2.0' ? document.components : (document.securityDefinitions ?? document.securitySchemes);
    return misplaced ? undefined : [];
  }
  if (!isObject(schemes) || marks.broken.has(schemes)) return undefined;
  return Object.keys(schemes);
}

export function checkSecurity(context: RuleContext, owner: JsonObject, ownerPath: Path): void {
  if (!owner.security) return;
  const { spec } = context;
  const known = definedSchemes(spec);
  if (!known) return;

  const section = securitySchemesPath(spec.version);
  for (const [index, requirement] of asArray(owner.security).entries()) {
    for (const name of Object.keys(asObject(requirement))) {
      if (known.includes(name)) continue;
      // From 3.2 a requirement may also give its scheme by a reference.
      if (spec.version === '3.2' && name.startsWith('#/') && spec.target(name)) continue;
      const topLevel = section.slice(0, 1);
      const listed = known.length
        ? `Defined are ${enumerate(known.map(quote), 'and')}.`
        : `Define it in ${section.join('.')}.`;
      context.report({
        code: 'unknown-security-scheme',
        path: [...ownerPath, 'security', String(index), name],
        atKey: true,
        message: `The security scheme ${quote(name)} is not defined.`,
        hint: didYouMean(name, known) ?? listed,
        missing: valueAt(spec.document, topLevel) === undefined ? topLevel : section,
      });
    }
  }
}

/** A scheme that is not defined is one mistake. Its first report stands for all, and says how many there are. */
export function oncePerScheme(problems: SpecProblem[]): SpecProblem[] {
  const isOfScheme = ({ code }: SpecProblem): boolean => code === 'unknown-security-scheme';
  const schemes = new Map<string, { first: SpecProblem; uses: number }>();
  for (const problem of problems.filter(isOfScheme)) {
    const known = schemes.get(problem.message);
    if (known) known.uses++;
    else schemes.set(problem.message, { first: problem, uses: 1 });
  }
  const reports = [...schemes.values()].map(({ first, uses }) =>
    uses > 1 ? { ...first, hint: `${first.hint} It is named in ${uses} requirements.` } : first,
  );
  return [...problems.filter((problem) => !isOfScheme(problem)), ...reports];
}
