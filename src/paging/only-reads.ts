import type { Operation } from '../model/api.js';
import { wordsOf } from '../naming/cases.js';

const READS = /^(search|query|list|find|filter|lookup|get|describe)$/i;
const WRITES =
  /^(create|add|save|update|set|put|edit|delete|remove|cancel|start|stop|run|execute|submit|import|upload|send|insert|new|register)$/i;

/** Whether an operation changes nothing: by its method, or as a POST that is named like a search. */
export function isReadOnlyOperation({ method, id = '', route, summary = '', responses }: Operation): boolean {
  if (method !== 'POST') return /^(GET|HEAD|QUERY)$/.test(method);
  const name = wordsOf(id);
  const ending = route.split(/[/:.]/).at(-1)!;
  const verbs = [name[0], wordsOf(summary)[0]];
  if ([...name, ...verbs].some((word) => WRITES.test(word ?? ''))) return false;
  if (responses.some(({ status }) => status === '201')) return false;
  // At the end of a path, "list" and "filter" are as often things that a POST creates.
  return verbs.some((word) => READS.test(word ?? '')) || /^_?(search|query|find|lookup)$/i.test(ending);
}
