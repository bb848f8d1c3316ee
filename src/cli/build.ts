import fs from 'node:fs';
import path from 'node:path';
import { run } from '../compile.js';
import { logDiagnostics } from '../diagnostics/format.js';
import { count } from '../diagnostics/wording.js';
import { OptionError } from '../options/checks.js';
import { readOptions } from '../options/settings.js';
import { EXIT, type Command } from './command.js';
import { READING_FLAGS, specOptions, VALIDATE_FLAG } from './spec-flags.js';

export const buildCommand: Command = {
  usage: 'build SPEC --out DIR',
  summary: 'Generate files from a spec',
  operands: [1, 1],
  flags: {
    out: { value: 'DIR', short: 'o', help: 'The folder to write to' },
    template: { value: 'FILE', help: 'A class template' },
    filename: { value: 'NAME', help: 'The name of the file to write' },
    var: { value: 'KEY=VALUE', multiple: true, help: 'A variable for templates' },
    ...VALIDATE_FLAG,
    ...READING_FLAGS,
  },

  async run(call) {
    const [out, template] = [call.one('out'), call.one('template')];
    if (!out) throw new OptionError('build needs --out DIR.');
    const filename = call.one('filename') ?? (template ? path.basename(template, '.mustache') : 'schema.json');
    const codegen = template ? { template, mustache: Object.fromEntries(call.pairs('var')) } : undefined;
    const settings = readOptions({ ...specOptions(call), filename, codegen });
    const { files, diagnostics, operations } = await run({ input: call.operands[0]!, settings, filename });
    logDiagnostics(diagnostics);
    if (!files) return EXIT.failed;
    for (const file of files) {
      fs.mkdirSync(path.dirname(path.join(out, file.path)), { recursive: true });
      fs.writeFileSync(path.join(out, file.path), file.contents);
    }
    console.log(`${count(operations, 'operation')}, ${count(files.length, 'file')}`);
    return EXIT.fine;
  },
};
