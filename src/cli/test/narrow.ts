// Finds the operations and models of a shipped spec that a failure needs, by testing the spec without the others.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { reachable } from '../../json/graph.js';
import { toReference, updateAt, valueAt, type Path } from '../../json/pointer.js';
import { stringify } from '../../json/stringify.js';
import { asObject, filterKeys, type JsonObject } from '../../json/value.js';
import { DEFAULT_LIMITS } from '../../load/limits.js';
import { parseSource } from '../../load/parse/parse.js';
import type { TestCase } from './cases.js';
import { attempt, type Failure, type Trial } from './trial.js';
import { removeWorkspace } from './workspace.js';

/** What can be left out of a spec. Each path of a shipped spec stands for its operations. */
interface Part {
  section: Path;
  key: string;
  label: string;
  text: string;
}

const SECTIONS: [noun: string, section: Path][] = [
  ['path', ['paths']],
  ['webhook', ['webhooks']],
  ['model', ['components', 'schemas']],
  ['model', ['definitions']],
];

function readDocument(file: string): JsonObject {
  const content = fs.readFileSync(file, 'utf8');
  return asObject(parseSource({ name: file, url: pathToFileURL(file).href, content }, DEFAULT_LIMITS).value);
}

function partsOf(document: JsonObject): Part[] {
  return SECTIONS.flatMap(([noun, section]) =>
    Object.entries(asObject(valueAt(document, section))).map(([key, value]) => {
      const { operationId } = asObject(Object.values(asObject(value))[0]);
      const isOneOperation = typeof operationId === 'string' && Object.keys(asObject(value)).length === 1;
      const label = isOneOperation ? `the operation "${operationId}"` : `the ${noun} "${key}"`;
      return { section, key, label, text: stringify(value) };
    }),
  );
}

/** Some parts, with all that they refer to. */
function withReferred(some: Part[], all: Part[]): Part[] {
  const referredBy = ({ text }: Part): Part[] =>
    all.filter(({ section, key }) => text.includes(`"${toReference([...section, key])}"`));
  const needed = reachable(some, referredBy);
  return all.filter((part) => needed.has(part));
}

function without(document: JsonObject, parts: Part[]): JsonObject {
  let rest = document;
  for (const { section, key } of parts)
    rest = updateAt(rest, section, (entries) => filterKeys(entries, (name) => name !== key));
  return rest;
}

/** Leaves out all parts, then each half, then each quarter and so on, as long as the failure stays. */
async function fewestFailing(all: Part[], fails: (kept: Part[]) => Promise<boolean>): Promise<Part[]> {
  let kept = all;
  for (let size = all.length; ; size = Math.ceil(size / 2)) {
    const before = kept;
    for (let start = 0; start < before.length; start += size) {
      const dropped = before.slice(start, start + size);
      const others = kept.filter((part) => !dropped.includes(part));
      const rest = withReferred(others, all);
      if (rest.length < kept.length && (await fails(rest))) kept = rest;
    }
    if (size <= 1) return kept;
  }
}

/** What the failure needs, in words. Absent if it cannot be narrowed down. */
export async function narrow(testCase: TestCase, failure: Failure, trial: Trial): Promise<string[] | undefined> {
  // A user's spec may be large, and each further timeout would take as long as the first.
  if (testCase.feature === undefined || failure === 'timeout') return undefined;
  const document = readDocument(testCase.input as string);
  const all = partsOf(document);
  if (!all.length) return undefined;

  const needed = await fewestFailing(all, async (kept) => {
    const dropped = all.filter((part) => !kept.includes(part));
    const result = await attempt({ ...testCase, input: without(document, dropped) }, trial);
    if (result.workspace) removeWorkspace(result.workspace);
    return result.failure === failure;
  });
  return needed.map(({ label }) => label);
}
