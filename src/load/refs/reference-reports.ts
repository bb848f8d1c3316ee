// Reports that stand for many references at once.
import { error, isError, warning, type Problem } from '../../diagnostics/problem.js';
import { count, quote } from '../../diagnostics/wording.js';
import { append } from '../../json/maps.js';
import { valueAt } from '../../json/pointer.js';
import type { Fallbacks } from './resolver.js';
import type { NodePosition } from '../../spec/source.js';

/** The problems of references to documents that cannot be had, as one for each document. */
export class MissingDocuments {
  readonly #byDocument = new Map<string, Problem[]>();

  add(document: string, problem: Problem): void {
    append(this.#byDocument, document, problem);
  }

  get problems(): Problem[] {
    return [...this.#byDocument.values()].map((all) => {
      const first = all.find(isError) ?? all[0]!;
      const places = new Set(all.map(({ at }) => `${at.source.name} ${at.path?.join('/')}`)).size;
      return places > 1 ? { ...first, message: `${first.message} ${count(places, 'reference')} lead there.` } : first;
    });
  }
}

function describe(places: NodePosition[]): { reference: string; others: string } {
  const [{ source, path }] = places as [NodePosition];
  const others = places.length > 1 ? ` The same goes for ${count(places.length - 1, 'other reference')}.` : '';
  return { reference: quote(valueAt(source.value, path) as string), others };
}

/** One report for all references that were found in the root file, and one for all that were found in a schema. */
export function reportFallbacks(fallbacks: Fallbacks): Problem[] {
  const inRoot = [...fallbacks.root.values()];
  const inSchema = [...fallbacks.schema.values()];
  const problems: Problem[] = [];
  if (inRoot[0]) {
    const { reference, others } = describe(inRoot);
    const message = `This file has no ${reference}, so the root file's is used.${others}`;
    problems.push(
      warning('reference-to-root', inRoot[0], message, 'Other tools need the root file\'s path before the "#".'),
    );
  }
  if (inSchema[0]) {
    const { reference, others } = describe(inSchema);
    const message = `The reference ${reference} starts at a schema around it, but a pointer starts at the top of the file.${others}`;
    problems.push({ ...error('unresolved-reference', inSchema[0], message), reading: 'It is read from that schema.' });
  }
  return problems;
}
