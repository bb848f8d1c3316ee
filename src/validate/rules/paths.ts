import { nearMiss } from '../../diagnostics/near-miss.js';
import { enumerate, quote } from '../../diagnostics/wording.js';
import { append } from '../../json/maps.js';
import { valueAt, type Path } from '../../json/pointer.js';
import { isInQueryString, readPathTemplate } from '../../spec/path-template.js';
import type { SpecProblem } from '../spec-problem.js';
import type { RuleContext } from './context.js';
import type { ParameterList } from './parameters.js';

function report(context: RuleContext, problem: Omit<SpecProblem, 'code'>): void {
  context.report({ code: 'path-parameter-mismatch', ...problem });
}

/** Compares one operation's path parameters with the path. Returns the variables that are left to report as undeclared. */
function compareWithPath(context: RuleContext, written: string, itemPath: Path, list: ParameterList): string[] {
  const { spec } = context;
  const inPath = list.declared.filter(({ location }) => location === 'path');
  const names = inPath.map(({ name }) => name);
  const { route, variables, foreign } = readPathTemplate(written, names);
  if (foreign.length) {
    const message = `The path ${written} has ${enumerate(foreign, 'and')}, but OpenAPI has only variables such as {name}.`;
    report(context, { path: itemPath, atKey: true, message, finding: 'foreign-template' });
  }

  const variableNames = variables.map(({ name }) => name);
  let undeclared = variableNames.filter((name) => !names.includes(name));
  for (const { name, path } of inPath) {
    const isVariable = variableNames.includes(name);
    if (isVariable && (foreign.length || written.includes(`{${name}}`))) continue;
    const isReference = spec.isReference(valueAt(spec.document, path));
    const problem = {
      path: isReference ? path : [...path, 'name'],
      message: `The path parameter ${quote(name)} does not occur in ${written}.`,
    };
    if (isVariable) {
      report(context, { ...problem, hint: `Write {${name}} instead of :${name}.`, finding: 'foreign-template' });
      continue;
    }
    // An unused parameter and an undeclared variable are taken for one mistake.
    const similar = nearMiss(name, undeclared);
    const meant = similar ?? undeclared[0];
    undeclared = undeclared.filter((other) => other !== meant);
    const hint = meant ? `Did you mean ${quote(meant)}?` : `Add {${name}} to the path, or change "in".`;
    const finding = similar ? undefined : 'unused-path-parameter';
    report(context, { ...problem, hint, finding });
  }
  if (!list.isComplete) return [];

  const unreported: string[] = [];
  for (const name of undeclared) {
    if (isInQueryString(route, name) && list.declared.some((other) => other.name === name)) {
      const message = `The path ${written} has a query string, which its query parameters already describe.`;
      report(context, { path: itemPath, atKey: true, isWarning: true, message, hint: 'End the path before the "?".' });
    } else {
      unreported.push(name);
    }
  }
  return unreported;
}

/** Checks that the variables of a path and its operations' path parameters match. */
export function checkPathParameters(
  context: RuleContext,
  written: string,
  itemPath: Path,
  operations: [Path, ParameterList][],
): void {
  /** For each variable, the operations that do not declare it. */
  const lacking = new Map<string, Path[]>();
  for (const [operationPath, list] of operations) {
    for (const name of compareWithPath(context, written, itemPath, list)) append(lacking, name, operationPath);
  }
  for (const [name, paths] of lacking) {
    const message = `The path ${written} has {${name}}, but no path parameter ${quote(name)} is declared.`;
    const hint = `Add a parameter with name: ${name}, in: path and required: true.`;
    // If all operations lack it, they share one report at the path.
    const allLackIt = paths.length > 1 && paths.length === operations.length;
    for (const path of allLackIt ? [itemPath] : paths)
      report(context, { path, atKey: true, message, hint, finding: 'undeclared-variable' });
  }
}
