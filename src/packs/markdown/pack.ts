import type { ModelView, OperationView, ParameterView, ResponseView, ValueView, View } from '../../view/types.js';
import { curlOf } from './curl.js';
import { findSharedErrors, type SharedError } from './errors.js';
import { block, code, inline, outsideFences, prose, text } from './escaping.js';
import { linkTo, listedValues, MODELS, notesOn, propertyRows, typeLabel, type PropertyRow } from './values.js';

type MarkdownView = View & {
  allowHtml: boolean;
  callable: Set<OperationView>;
  errorsByResponse: Map<ResponseView, SharedError>;
};

/** Drops the blank lines that empty sections leave, and points links to models at their folder. */
function page(content: string, modelFolder: string): string {
  // Each blank line outside code fences is marked with a NUL, and a run of marks then becomes one blank line.
  const marked = outsideFences(content.replaceAll(MODELS, modelFolder), (line) => line.trimEnd() || '\0');
  return `${marked.replace(/\0(\n\0)*/g, '').trim()}\n`;
}

/** A row of a table, from cells with tabs between them. */
function row(line: string): string {
  const cells = line.split('\t').map((cell) => cell.trim().replaceAll('|', '\\|'));
  return `| ${cells.join(' | ')} |`;
}

export const helpers: Record<string, (text: string, item: unknown, view: MarkdownView) => string> = {
  text,
  code,
  prose: (markdown, _, { allowHtml }) => prose(markdown, allowHtml),
  line: (markdown, _, { allowHtml }) => inline(markdown, allowHtml),
  block: block(''),
  jsonBlock: block('json'),
  shellBlock: block('sh'),
  row,
  page: (content) => page(content, 'models/'),
  subpage: (content) => page(content, '../models/'),
};

const valueFields = {
  typeLabel,
  listedValues,
  notes: (value: ValueView): string[] => notesOn(value),
  propertyRows: (value: ValueView): PropertyRow[] => propertyRows(value),
};

export const fields = {
  root: {
    tab: (): string => '\t',
    callable: ({ operations }: View): Set<OperationView> => new Set(operations),
    errorsByResponse: ({ operations }: View): MarkdownView['errorsByResponse'] => findSharedErrors(operations),
    sharedErrors: ({ errorsByResponse }: MarkdownView): SharedError[] => [...new Set(errorsByResponse.values())],
  },
  operation: {
    heading: ({ summary, name }: OperationView): string => summary || name,
    curl: (operation: OperationView, view: View): string =>
      view.operations.includes(operation) ? curlOf(operation, view) : '',
    linkedErrors: ({ responses }: OperationView, { errorsByResponse }: MarkdownView): SharedError[] =>
      responses.flatMap((response) => errorsByResponse.get(response) ?? []),
  },
  response: {
    isShared: (response: ResponseView, { errorsByResponse }: MarkdownView): boolean => errorsByResponse.has(response),
  },
  parameter: {
    ...valueFields,
    innerRows: (parameter: ParameterView): PropertyRow[] =>
      parameter.model ? [] : propertyRows(parameter, parameter.name),
  },
  property: valueFields,
  content: valueFields,
  model: {
    ...valueFields,
    parentLinks: ({ parents, model }: ModelView): string => (model ? '' : parents.map(linkTo).join(', ')),
    hasDescribedValues: (model: ModelView): boolean =>
      !model.isReference && model.enum.some(({ description }) => description),
  },
};
