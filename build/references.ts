import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ToleratedForm } from '../src/validate/tolerated/forms.ts';
import type { ViewSchema } from '../src/view/view-schema.ts';
import { readViewSchema } from './view-schema.ts';

const PAGES = { 'docs/template-variables.md': 'TemplateView', 'docs/view.md': 'View' };

const MARK = '<!-- From here on, "npx gulp docs" writes this page from the types of the view. -->';

/** Several types extend this one. Its many fields are printed once, and those types link to it. */
const SHARED = 'ValueView';

const linkTo = (type: string): string => `[\`${type}\`](#${type.replace('[]', '').toLowerCase()})`;

function extendsShared(shapes: ViewSchema, name: string): boolean {
  return name !== SHARED && Object.keys(shapes[SHARED]!.fields).every((field) => field in shapes[name]!.fields);
}

/** The root and every type that its fields lead to, nearest first. */
function reachableFrom(shapes: ViewSchema, root: string): string[] {
  const names = new Set([root]);
  for (const name of names) {
    if (extendsShared(shapes, name)) names.add(SHARED);
    for (const { type } of Object.values(shapes[name]!.fields)) {
      const inner = type.replace('[]', '');
      if (inner in shapes) names.add(inner);
    }
  }
  return [...names];
}

function section(shapes: ViewSchema, name: string): string {
  const { doc, fields } = shapes[name]!;
  const isExtension = extendsShared(shapes, name);
  const inherited = isExtension ? shapes[SHARED]!.fields : {};
  // A field that the type declares again, with another type or meaning, keeps its row.
  const printed = Object.entries(fields).filter(([field, own]) => !isDeepStrictEqual(own, inherited[field]));
  const rows = printed.map(([field, { type, doc: meaning }]) => {
    const shown = type.replace('[]', '') in shapes ? linkTo(type) : `\`${type}\``;
    return `| ${[`\`${field}\``, shown, meaning].map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  });
  const note = isExtension ? [`It has all the fields of ${linkTo(SHARED)}, and these:`, ''] : [];
  return [`## ${name}`, '', doc, '', ...note, '| Name | Type | Meaning |', '| --- | --- | --- |', ...rows].join('\n');
}

function tables(shapes: ViewSchema, root: string): string {
  return reachableFrom(shapes, root)
    .map((name) => section(shapes, name))
    .join('\n\n');
}

const FORMS_MARK = /(?<=<!-- "npx gulp docs" writes this table from the source\. -->\n\n)(\|.*\n)*/;

function updateToleratedForms(): void {
  const { TOLERATED_FORMS } = createRequire(path.resolve('gulpfile.ts'))('./dist/validate/tolerated/forms.js') as {
    TOLERATED_FORMS: ToleratedForm[];
  };
  const rows = TOLERATED_FORMS.map(({ form, reading }) => `| ${form} | ${reading} |\n`);
  const page = 'docs/diagnostics.md';
  const table = `| In the spec | Meaning |\n| --- | --- |\n${rows.join('')}`;
  fs.writeFileSync(
    page,
    fs.readFileSync(page, 'utf8').replace(FORMS_MARK, () => table),
  );
}

export function updateReferences(): void {
  updateToleratedForms();
  const shapes = readViewSchema();
  for (const [page, root] of Object.entries(PAGES)) {
    const [introduction] = fs.readFileSync(page, 'utf8').split(MARK);
    fs.writeFileSync(page, `${introduction!.trimEnd()}\n\n${MARK}\n\n${tables(shapes, root)}\n`);
  }
}
