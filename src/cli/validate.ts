import { run } from '../run.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { formatGithub, formatText, wantsColor } from '../diagnostics/format.js';
import { isError } from '../diagnostics/problem.js';
import { withoutRepeats } from '../diagnostics/to-diagnostics.js';
import { workaroundHints } from '../diagnostics/verdict.js';
import { count } from '../diagnostics/wording.js';
import { EXIT, type Command } from './command.js';
import { inputNames, specsOf } from './specs.js';
import { READING_FLAGS, VALIDATE_FLAG } from './spec-flags.js';

function asText(diagnostics: Diagnostic[], specs: number): string {
  const errors = diagnostics.filter(isError).length;
  const summary = `${count(specs, 'spec')} checked: ${count(errors, 'error')}, ${count(diagnostics.length - errors, 'warning')}.`;
  const reports = formatText(diagnostics, { color: wantsColor(process.stdout) });
  const ending = [summary, ...workaroundHints(diagnostics)].join('\n');
  return reports ? `${reports}\n\n${ending}` : ending;
}

function formatReport(format: string | undefined, diagnostics: Diagnostic[], specs: number): string {
  if (format === 'json') return JSON.stringify(diagnostics, undefined, 2);
  if (format === 'github') return formatGithub(diagnostics);
  return asText(diagnostics, specs);
}

export const validateCommand: Command = {
  usage: 'validate [SPEC...]',
  summary: 'Report every error and warning in the specs',
  operands: [0, Infinity],
  flags: {
    format: {
      value: 'text|json|github',
      choices: ['text', 'json', 'github'],
      help: 'Print the reports as text, as a JSON array, or as GitHub Actions annotations',
    },
    ...VALIDATE_FLAG,
    ...READING_FLAGS,
  },

  async run(call) {
    const specs = await specsOf(call, validateCommand);
    const found: Diagnostic[][] = [];
    for (const spec of specs) found.push((await run(spec)).diagnostics);
    const diagnostics = withoutRepeats(found.flat());
    const report = formatReport(call.one('format'), diagnostics, inputNames(specs).length);
    if (report) console.log(report);
    return diagnostics.some(isError) ? EXIT.failed : EXIT.fine;
  },
};
