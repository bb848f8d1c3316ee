import * as yaml from 'js-yaml';
import { error, type Problem, type SourceText } from '../../diagnostics/problem.js';
import type { Json } from '../../json/value.js';
import { readYamlEvents } from '../../json/yaml-events.js';
import { inspectEvents } from './inspect-yaml.js';
import { limitExceeded, type Limits } from '../limits.js';
import { findBreakingSpace, findSpaceReadAsText } from './no-break-spaces.js';
import { isLargeInteger, type Parsed } from './parse-json.js';

const exactInteger = yaml.defineScalarTag<number | bigint>(yaml.intCoreTag.tagName, {
  ...yaml.intCoreTag,
  resolve: (digits, ...rest) => (isLargeInteger(digits) ? BigInt(digits) : yaml.intCoreTag.resolve(digits, ...rest)),
});

const schema = yaml.CORE_SCHEMA.withTags(yaml.mergeTag, exactInteger);

// The parser counts a scalar as a level, and so does not stop at the same depth as JSON does.
const depthOfEvents = ({ depth }: Limits): number => depth + 2;

/** Slips that the parser takes for bad indentation, often only on the next line. */
const MISREPORTED: [line: RegExp, cause: string, hint: string][] = [
  [/^(<{7}|={7}|>{7})/, 'this line is not YAML', 'This is a merge conflict marker.'],
  [/^\s*\*\S*:\s*$/, 'a key that starts with * is read as an alias', 'Put quotes around it.'],
  [/^\s*(- )?[\w$-]+:(?!\/\/)[^\s:]+\s*$/, 'a colon needs a space after it', 'Add the space.'],
  [/^\s*(- )?[\w$-]+: +\[[^\]]*\][^\s,\]}]/, 'a value that starts with [ is read as a list', 'Put quotes around it.'],
  [/^\s*(- )?[\w$-]+: +'[^']*'\w/, 'an apostrophe ends the quoted text', "Write it twice, as in 'it''s'."],
];

function hintFor(reason: string, line: string): string | undefined {
  if (reason.includes('tab characters')) return 'Indent with spaces.';
  if (reason.includes('own anchor')) return 'Use $ref for a model that contains itself.';
  if (reason.includes('a key cannot be')) return 'Put quotes around a value that starts with "{".';
  if (reason.includes('alias') || /(:|^\s*-)\s+[@`%*]/.test(line))
    return 'Put quotes around a value that starts with *, @, % or `.';
  if (/:\s+[^'"{[\s].*:(\s|$)/.test(line)) return 'Put quotes around a value that contains ": ".';
  if (reason.includes('deficient')) return 'Check for a quote or a bracket above that is never closed.';
  return reason.includes('indentation') ? 'Entries of one object or list must start in the same column.' : undefined;
}

function syntaxProblem(source: SourceText, { reason, mark }: yaml.YAMLException, limits: Limits): Problem {
  const space = findBreakingSpace(source, mark?.position ?? 0, depthOfEvents(limits));
  if (space) return space;
  const { text } = source;
  const offset = Math.min(mark?.position ?? 0, text.trimEnd().length);
  const lineAt = (from: number): string => text.slice(from, from + 500).split('\n')[0]!;
  const lineStart = text.lastIndexOf('\n', offset - 1) + 1;
  const previousEnd = text.slice(0, lineStart).trimEnd().length;
  const previousStart = text.lastIndexOf('\n', previousEnd - 1) + 1;
  for (const from of [lineStart, previousStart]) {
    const line = lineAt(from);
    for (const [pattern, cause, hint] of MISREPORTED) {
      if (!pattern.test(line)) continue;
      return error('syntax', { source, offset: from + line.search(/\S/) }, `Invalid YAML: ${cause}.`, hint);
    }
  }
  return error('syntax', { source, offset }, `Invalid YAML: ${reason}.`, hintFor(reason, lineAt(lineStart)));
}

function severalDocuments(source: SourceText, events: yaml.Event[], total: number): Problem {
  const first = events.find((event) => 'start' in event);
  const separator = /^(---|\.\.\.)(?=\s|$)/gm;
  separator.lastIndex = (first?.start ?? 0) + 1;
  const at = { source, offset: separator.exec(source.text)?.index ?? 0, length: 3 };
  const hint = 'Give each document a file of its own, and join them with $ref.';
  return error('not-a-spec', at, `The file holds several YAML documents (${total}), but a spec is one.`, hint);
}

function build(source: SourceText, limits: Limits, findDuplicates: boolean): Parsed {
  const events = readYamlEvents(source.text, depthOfEvents(limits));
  source.events = new WeakRef(events);
  const problems = [...findSpaceReadAsText(source, events), ...inspectEvents(events, source, limits, findDuplicates)];
  const options = { source: source.text, schema, json: findDuplicates, maxTotalMergeKeys: -1 };
  // A `---` at the very end starts an empty document, which does no harm.
  const documents = yaml.constructFromEvents(events, options).filter((document) => document !== null) as Json[];
  if (documents.length > 1) return { value: undefined, problems: [severalDocuments(source, events, documents.length)] };
  return { value: documents[0], problems };
}

/** The value is absent, without a problem, if the text has only comments. */
export function parseYaml(source: SourceText, limits: Limits, findDuplicates = false): Parsed {
  try {
    return build(source, limits, findDuplicates);
  } catch (thrown) {
    if (!(thrown instanceof yaml.YAMLException)) throw thrown;
    if (thrown.reason.startsWith('duplicated mapping key') && !findDuplicates) return parseYaml(source, limits, true);
    if (thrown.reason.includes('maxDepth'))
      throw limitExceeded('depth', limits, { source, offset: thrown.mark?.position });
    return { value: undefined, problems: [syntaxProblem(source, thrown, limits)] };
  }
}
