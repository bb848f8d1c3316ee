import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { logDiagnostics } from '../diagnostics/format.js';
import { problemsOf } from '../diagnostics/failure.js';
import { isError } from '../diagnostics/problem.js';
import { toDiagnostics, withoutRepeats } from '../diagnostics/to-diagnostics.js';
import { OptionError } from '../options/checks.js';
import { readOptions, type Settings } from '../options/settings.js';
import { withObserver } from '../render/observer.js';
import { prepareTargets } from '../render/targets.js';
import { TemplateFiles } from '../render/template-files.js';
import { EXIT, type Call, type Command } from './command.js';
import { hasConfig } from './config/find-config.js';
import { filenameOf, FILTER_FLAGS, READING_FLAGS, TARGET_FLAGS, targetOptions, VALIDATE_FLAG } from './spec-flags.js';
import { specsOf } from './specs.js';
import { chooseCases, shippedCases, userCases, type TestCase } from './test/cases.js';
import { Coverage, ownTemplates } from './test/coverage.js';
import { narrow } from './test/narrow.js';
import { Report } from './test/report.js';
import { Interruption } from './test/shell.js';
import { attempt, type Trial } from './test/trial.js';

const DEFAULT_RUN_TIMEOUT = 120_000;
/** What a shell reports for a program that Ctrl-C has ended. */
const EXIT_INTERRUPTED = 130;

async function casesOf(call: Call, settings: Settings): Promise<TestCase[]> {
  const hasSpecs = call.operands.length > 0 || hasConfig(call);
  const specs = hasSpecs ? await specsOf(call, testCommand) : [];
  const all = [...shippedCases(settings), ...userCases(specs, settings.targets)];
  return chooseCases(all, call.all('only'), call.all('skip'));
}

/** A mistake in the pack itself would fail every spec, and is reported once. */
async function mistakesInPack({ targets, read }: Settings): Promise<Diagnostic[]> {
  try {
    await prepareTargets(targets, new TemplateFiles(new Set(), [], read.encoding));
    return [];
  } catch (thrown) {
    return toDiagnostics(problemsOf(thrown, 'the pack'));
  }
}

async function testAll(cases: TestCase[], trial: Trial, coverage: Coverage, narrows: boolean): Promise<number> {
  const report = new Report(cases);
  const warnings: Diagnostic[] = [];
  for (const testCase of cases) {
    const result = await withObserver(coverage, () => attempt(testCase, trial));
    warnings.push(...result.diagnostics.filter((diagnostic) => !isError(diagnostic)));
    report.result(testCase, result);
    if (narrows && result.failure) report.cause(await narrow(testCase, result.failure, trial));
  }
  logDiagnostics(withoutRepeats(warnings));
  report.coverage(coverage.gaps());
  report.summary(trial);
  return report.failed.length ? EXIT.failed : EXIT.fine;
}

export const testCommand: Command = {
  usage: 'test [SPEC...] --pack DIR',
  summary: 'Render a pack for a set of awkward specs and for yours, and run a command on each output',
  operands: [0, Infinity],
  flags: {
    run: { value: 'COMMAND', help: 'A shell command that judges the output; it runs in each output folder' },
    'run-timeout': { value: 'MS', help: `The time limit for each run of the command (default ${DEFAULT_RUN_TIMEOUT})` },
    only: { value: 'NAME', multiple: true, help: 'Test only this feature or spec' },
    skip: { value: 'NAME', multiple: true, help: 'Leave out this feature or spec' },
    list: { help: 'Print the features and specs, and test nothing' },
    keep: { help: 'Keep the output folders of the specs that pass too' },
    'no-narrow': { help: 'Do not look for the operation or model behind a failure' },
    ...TARGET_FLAGS,
    filename: { value: 'NAME', help: 'The name of the file to write' },
    ...FILTER_FLAGS,
    ...VALIDATE_FLAG,
    ...READING_FLAGS,
  },

  async run(call) {
    const { codegen } = targetOptions(call);
    if (!codegen && !call.has('list')) throw new OptionError('test needs --pack DIR, --type NAME or --template FILE.');
    const timeout = call.number('run-timeout') ?? DEFAULT_RUN_TIMEOUT;
    if (!timeout) throw new OptionError('--run-timeout must be more than 0.');
    const filename = filenameOf(call);
    const settings = readOptions({ codegen, filename, encoding: call.one('encoding') });

    const cases = await casesOf(call, settings);
    if (call.has('list')) {
      new Report(cases).list();
      return EXIT.fine;
    }
    const mistakes = await mistakesInPack(settings);
    logDiagnostics(mistakes, 'No spec was tested.');
    if (mistakes.length) return EXIT.failed;

    const trial = { command: call.one('run'), timeout, filename, keepsPassed: call.has('keep') };
    try {
      return await testAll(cases, trial, new Coverage(ownTemplates(settings)), !call.has('no-narrow'));
    } catch (thrown) {
      if (!(thrown instanceof Interruption)) throw thrown;
      console.error('Interrupted.');
      return EXIT_INTERRUPTED;
    }
  },
};
