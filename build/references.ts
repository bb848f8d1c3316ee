import fs from 'node:fs';
import type { Shapes } from '../src/view/shape.ts';
import { readShapes } from './shapes.ts';

const PAGES = { 'docs/template-variables.md': 'TemplateView', 'docs/view.md': 'View' };

const MARK = '<!-- From here on, "npx gulp docs" writes this page from the types of the view. -->';

function tables(shapes: Shapes, root: string): string {
  const names = new Set([root]);
  const sections: string[] = [];
  for (const name of names) {
    const { doc, fields } = shapes[name]!;
    const rows = Object.entries(fields).map(([field, { type, doc: meaning }]) => {
      const inner = type.replace('[]', '');
      if (inner in shapes) names.add(inner);
      const shown = inner in shapes ? `[\`${type}\`](#${inner.toLowerCase()})` : `\`${type}\``;
      return `| ${[`\`${field}\``, shown, meaning].map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
    });
    sections.push([`## ${name}`, '', doc, '', '| Name | Type | Meaning |', '| --- | --- | --- |', ...rows].join('\n'));
  }
  return sections.join('\n\n');
}

export function updateReferences(): void {
  const shapes = readShapes();
  for (const [page, root] of Object.entries(PAGES)) {
    const [introduction] = fs.readFileSync(page, 'utf8').split(MARK);
    fs.writeFileSync(page, `${introduction!.trimEnd()}\n\n${MARK}\n\n${tables(shapes, root)}\n`);
  }
}
