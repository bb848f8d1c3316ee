// JSONPath, https://www.rfc-editor.org/rfc/rfc9535
import { JSONPathEnvironment, JSONPathError, jsonpath, type JSONPathQuery, type JSONValue } from 'json-p3';
import { didYouMean } from '../diagnostics/near-miss.js';
import { error, type Problem } from '../diagnostics/problem.js';
import { quote } from '../diagnostics/wording.js';
import { toPointer, type Path } from '../json/pointer.js';
import { asObject, type Json } from '../json/value.js';
import type { NodePosition } from '../spec/source.js';

export interface Query {
  text: string;
  /** The paths of the nodes that it selects, each once. */
  select(document: Json): Path[];
  /** For a query that selects nothing: the name that it most likely has wrong. */
  hint(document: Json): string | undefined;
}

/** Adds a problem, and returns nothing, for a text that is no JSONPath. */
export type QueryCompiler = (text: string, at: NodePosition, problems: Problem[]) => Query | undefined;

/** Finds the longest start of a query that still selects something, and says why the next segment does not. */
function hintFor({ environment, segments }: JSONPathQuery, document: JSONValue): string | undefined {
  for (let length = segments.length - 1; length >= 0; length--) {
    const reached = new jsonpath.JSONPathQuery(environment, segments.slice(0, length)).query(document).values();
    if (!reached.length) continue;
    const [selector] = segments[length]!.selectors;
    if (reached.some((value) => typeof asObject(value).$ref === 'string'))
      return 'A target does not pass through a $ref. Aim it at what the reference leads to.';
    if (!(selector instanceof jsonpath.selectors.NameSelector)) return undefined;
    const names = new Set(reached.flatMap((value) => Object.keys(asObject(value))));
    return didYouMean(selector.name, names) ?? `It finds no ${quote(selector.name)}.`;
  }
  return undefined;
}

function toQuery(text: string, query: JSONPathQuery): Query {
  return {
    text,
    select(document) {
      const paths = query.query(document as JSONValue).nodes.map(({ location }) => location.map(String));
      return [...new Map(paths.map((path) => [toPointer(path), path])).values()];
    },
    hint: (document) => hintFor(query, document as JSONValue),
  };
}

function syntaxHint(text: string): string | undefined {
  if (!text.startsWith('$')) return 'A JSONPath starts with $, as in $.components.schemas.Pet.';
  if (/\.[\d/$]/.test(text)) return "Put a name that starts with a digit, / or $ in brackets, as in $.paths['/pets'].";
  return undefined;
}

export function queryCompiler(): QueryCompiler {
  // The depth of a document has a limit of its own.
  const environment = new JSONPathEnvironment({ maxRecursionDepth: Infinity });
  return (text, at, problems) => {
    try {
      return toQuery(text, environment.compile(text));
    } catch (thrown) {
      if (!(thrown instanceof JSONPathError)) throw thrown;
      const cause = thrown.message.replace(/ \('.*':\d+\)$/s, '');
      const message = `${quote(text)} is not a JSONPath: ${cause} at character ${thrown.token.index + 1}.`;
      problems.push(error('invalid-overlay', at, message, syntaxHint(text)));
      return undefined;
    }
  };
}
