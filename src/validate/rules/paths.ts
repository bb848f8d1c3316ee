import { nearMiss } from '../../diagnostics/near-miss.js';
import { enumerate, quote } from '../../diagnostics/wording.js';
import { valueAt, type Path } from '../../json/pointer.js';
import { isInQueryString, readPathTemplate } from '../../spec/path-template.js';
import type { SpecProblem } from '../spec-problem.js';
import type { RuleContext } from './context.js';
import type { ParameterList } from './parameters.js';

/** One missing and one surplus name are one problem. Operations that all lack a name share one report too. */
export function checkPathParameters(
  context: RuleContext,
  written: string,
  itemPath: Path,
  operations: [Path, ParameterList][],
): void {
  const report = (problem: Omit<SpecProblem, 'code'>): void =>
    context.report({ code: 'path-parameter-mismatch', ...problem });
  const lacking = new Map<string, Path[]>();
  for (const [operationPath, { declared, isComplete }] of operations) {
    const inPath = declared.filter(({ location }) => location === 'path');
    const names = inPath.map(({ name }) => name);
    const { route, variables, foreign } = readPathTemplate(written, names);
    if (foreign.length) {
      const message = `The path ${written} has ${enumerate(foreign, 'and')}, but OpenAPI has only variables such as {name}.`;
      report({ path: itemPath, atKey: true, message, finding: 'foreign-template' });
    }

    const wanted = variables.map(({ name }) => name);
    let missing = wanted.filter((name) => !names.includes(name));
    for (const { name, path } of inPath) {
      const isWanted = wanted.includes(name);
      const hasColon = isWanted && !foreign.length && !written.includes(`{${name}}`);
      if (isWanted && !hasColon) continue;
      const isReference = context.spec.isReference(valueAt(context.spec.document, path));
      const problem = {
        path: isReference ? path : [...path, 'name'],
        message: `The path parameter ${quote(name)} does not occur in ${written}.`,
      };
      if (hasColon) {
        report({ ...problem, hint: `Write {${name}} instead of :${name}.`, finding: 'foreign-template' });
        continue;
      }
      const slip = nearMiss(name, missing);
      const meant = slip ?? missing[0];
      missing = missing.filter((other) => other !== meant);
      const hint = meant ? `Did you mean ${quote(meant)}?` : `Add {${name}} to the path, or change "in".`;
      report({ ...problem, hint, ...(!slip && { finding: 'unused-path-parameter' }) });
    }

    for (const name of isComplete ? missing : []) {
      if (!isInQueryString(route, name) || !declared.some((other) => other.name === name)) {
        lacking.set(name, [...(lacking.get(name) ?? []), operationPath]);
        continue;
      }
      const message = `The path ${written} has a query string, which its query parameters already describe.`;
      report({ path: itemPath, atKey: true, isWarning: true, message, hint: 'End the path before the "?".' });
    }
  }
  for (const [name, paths] of lacking) {
    const message = `The path ${written} has {${name}}, but no path parameter ${quote(name)} is declared.`;
    const hint = `Add a parameter with name: ${name}, in: path and required: true.`;
    const allLackIt = paths.length > 1 && paths.length === operations.length;
    for (const path of allLackIt ? [itemPath] : paths)
      report({ path, atKey: true, message, hint, finding: 'undeclared-variable' });
  }
}
