// Says which lines of src/ the tests ran, in mocha's process and in every Node process that it started.
// The usual tools cannot be told that only the bundle runs inside a wrapper, which shifts all of V8's offsets.
import { once } from 'node:events';
import fs from 'node:fs';
import type { Profiler } from 'node:inspector';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { eachMapping, TraceMap } from '@jridgewell/trace-mapping';
import { ALL_TESTS, chosenTests, startMocha } from './mocha.ts';
import { filesUnder } from './modules.ts';

/** A file of dist/, and a 1 for each of its characters that ran. */
interface Script {
  text: string;
  ran: Uint8Array;
}

/** For each line that has code, the share of it that ran. */
type Lines = Map<number, number>;

/** What `runScript` puts after a file's text. */
const WRAPPER_END = '\n})';

function readScripts(): Map<string, Script> {
  const files = filesUnder('dist').filter((file) => fs.existsSync(`${file}.map`));
  return new Map(
    files.map((file) => {
      const text = fs.readFileSync(file, 'utf8');
      return [path.resolve(file), { text, ran: new Uint8Array(text.length) }];
    }),
  );
}

function addRun({ text, ran }: Script, functions: Profiler.FunctionCoverage[]): void {
  // V8 lists the whole script first, and each range before those inside it.
  const ranges = functions.flatMap((one) => one.ranges);
  const length = ranges[0]!.endOffset;
  const now = new Uint8Array(length);
  for (const { startOffset, endOffset, count } of ranges) now.fill(count ? 1 : 0, startOffset, endOffset);
  const shift = Math.max(0, length - text.length - WRAPPER_END.length);
  for (let offset = 0; offset < ran.length; offset++) if (now[offset + shift]) ran[offset] = 1;
}

/** Takes in the reports of the processes that have ended, and removes them, since each is megabytes long. */
function collect(folder: string, scripts: Map<string, Script>): void {
  for (const report of filesUnder(folder)) {
    let result: Profiler.ScriptCoverage[];
    try {
      ({ result } = JSON.parse(fs.readFileSync(report, 'utf8')) as Profiler.TakePreciseCoverageReturnType);
    } catch {
      // It is still being written.
      continue;
    }
    for (const { url, functions } of result) {
      const script = scripts.get(url.startsWith('file:') ? fileURLToPath(url) : url);
      if (script) addRun(script, functions);
    }
    fs.rmSync(report);
  }
}

/** For each source and line, whether each of its words ran. Brackets are left out, as V8 skips one after a `return`. */
function wordsOf(file: string, { text, ran }: Script): Map<string, boolean[][]> {
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const words = new Map<string, boolean[][]>();
  eachMapping(new TraceMap(fs.readFileSync(`${file}.map`, 'utf8')), (mapping) => {
    const offset = starts[mapping.generatedLine - 1]! + mapping.generatedColumn;
    if (mapping.source === null || !/[\w'"`]/.test(text.charAt(offset))) return;
    if (!words.has(mapping.source)) words.set(mapping.source, []);
    (words.get(mapping.source)![mapping.originalLine] ??= []).push(ran[offset] === 1);
  });
  return words;
}

/** A source is both in the bundle and a module of its own. A line counts as in the one that ran more of it. */
function linesBySource(scripts: Map<string, Script>): [string, Lines][] {
  const sources = new Map<string, Lines>();
  for (const [file, script] of scripts) {
    for (const [relative, words] of wordsOf(file, script)) {
      const source = path.relative('.', path.resolve(file, '..', relative)).replaceAll(path.sep, '/');
      if (!source.startsWith('src/') || !fs.existsSync(source)) continue;
      const written = fs.readFileSync(source, 'utf8').split('\n');
      const lines = sources.get(source) ?? new Map<number, number>();
      words.forEach((ran, line) => {
        // The bundle has no imports, so they would run only where a test takes the module by itself.
        if (/^(import |export (\*|\{)|\} from | +(type )?\w+,$|\s*(\/\/|\/?\*))/.test(written[line - 1]!)) return;
        lines.set(line, Math.max(lines.get(line) ?? 0, ran.filter(Boolean).length / ran.length));
      });
      if (lines.size) sources.set(source, new Map([...lines].sort(([a], [b]) => a - b)));
    }
  }
  return [...sources].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** Such as `3-5 9`. Lines without code do not break a range. */
function listed(lines: Lines, isWanted: (share: number) => boolean): string {
  const runs: number[][] = [[]];
  for (const [line, share] of lines) {
    if (isWanted(share)) runs.at(-1)!.push(line);
    else runs.push([]);
  }
  return runs.flatMap((run) => (run.length > 1 ? `${run[0]}-${run.at(-1)}` : run.map(String))).join(' ');
}

const percent = (shares: number[]): string =>
  `${Math.floor((100 * shares.filter(Boolean).length) / shares.length)}%`.padStart(4);

function textReport(sources: [string, Lines][]): string {
  const rows = sources.map(([source, lines]) => {
    const [never, partly] = [listed(lines, (share) => !share), listed(lines, (share) => share > 0 && share < 1)];
    const gaps = [never && `not run: ${never}`, partly && `partly run: ${partly}`].filter(Boolean);
    return `${percent([...lines.values()])}  ${source}  ${gaps.join('; ')}`.trimEnd();
  });
  const all = sources.flatMap(([, lines]) => [...lines.values()]);
  return `${rows.join('\n')}\n${percent(all)}  of ${all.length} lines\n`;
}

function lcovRecord([source, lines]: [string, Lines]): string {
  const rows = [...lines].map(([line, share]) => `DA:${line},${Math.ceil(share)}\n`);
  const hit = [...lines.values()].filter(Boolean).length;
  return `SF:${source}\n${rows.join('')}LF:${lines.size}\nLH:${hit}\nend_of_record\n`;
}

export async function reportCoverage(): Promise<void> {
  const chosen = chosenTests();
  const tests = chosen.length ? chosen : [ALL_TESTS];
  const scripts = readScripts();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'openapi-compiler-coverage-'));
  const timer = setInterval(() => collect(folder, scripts), 2000);
  const [status] = (await once(startMocha(tests, { NODE_V8_COVERAGE: folder }), 'exit')) as [number | null];
  clearInterval(timer);
  collect(folder, scripts);
  fs.rmSync(folder, { recursive: true });

  const sources = linesBySource(scripts);
  const report = textReport(sources);
  fs.mkdirSync('coverage', { recursive: true });
  fs.writeFileSync('coverage/lines.txt', report);
  fs.writeFileSync('coverage/lcov.info', sources.map(lcovRecord).join(''));
  console.log(`${report}\nThis report is also in coverage/lines.txt and coverage/lcov.info.`);
  if (status !== 0) throw Object.assign(new Error('Some tests failed.'), { showStack: false });
}
