import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { CODES } from '../dist/diagnostics/codes.js';
import { SPEC } from './fixtures/ferry/setups.js';
import { read, ROOT } from './support/files.js';
import { render } from './support/specs.js';

const page = (name) => read(path.join(ROOT, 'docs', name));

/** The tables of a reference page, as { shape: { field: type } }. */
function documented(name) {
  const sections = page(name).split('<!--')[1].split('\n## ').slice(1);
  const rows = (section) =>
    [...section.matchAll(/^\| `(.+?)` \| \[?`(.+?)`/gm)].map(([, field, type]) => [field, type.replaceAll('\\|', '|')]);
  return Object.fromEntries(sections.map((section) => [section.split('\n')[0], Object.fromEntries(rows(section))]));
}

/** The fields that the objects of each documented shape really have. */
function fieldsInUse(value, type, tables, found = {}, seen = new Set()) {
  const shape = type?.replace('[]', '');
  for (const item of shape in tables ? [value ?? []].flat() : []) {
    if (seen.has(item)) continue;
    seen.add(item);
    for (const field in item) {
      (found[shape] ??= new Set()).add(field);
      fieldsInUse(item[field], tables[shape][field], tables, found, seen);
    }
  }
  return found;
}

describe('the docs', () => {
  it('explain every diagnostic code', () => {
    const listed = [
      ...page('diagnostics.md')
        .split('## Codes')[1]
        .matchAll(/^\| `(.+?)`/gm),
    ].map(([, code]) => code);
    assert.deepEqual(listed, CODES);
  });

  it('have the variables that the types of the view have', () => {
    const shapes = JSON.parse(read(path.join(ROOT, 'dist/view/shapes.json')));
    for (const [shape, fields] of Object.entries(documented('template-variables.md'))) {
      assert.deepEqual(
        fields,
        Object.fromEntries(Object.entries(shapes[shape].fields).map(([name, { type }]) => [name, type])),
      );
    }
  });

  it('have every variable that a class template gets', async () => {
    let view;
    await render(SPEC, '{{grab}}', {
      codegen: {
        mustache: {
          grab() {
            view = this;
          },
        },
      },
    });
    delete view.grab;
    const tables = documented('template-variables.md');
    const { TemplateParameter: parameter, ...closed } = fieldsInUse(view, 'TemplateView', tables);
    for (const [shape, fields] of Object.entries(closed))
      assert.deepEqual(
        [...fields].filter((field) => !(field in tables[shape])),
        [],
      );
    assert.deepEqual(
      Object.keys(tables.TemplateParameter).filter((field) => !parameter.has(field)),
      ['isCookieParameter'],
    );
  });

  it('link only to files and headings that exist', () => {
    const slug = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .trim()
        .replaceAll(' ', '-');
    for (const file of [
      'README.md',
      ...fs
        .readdirSync(path.join(ROOT, 'docs'))
        .filter((name) => name.endsWith('.md'))
        .map((name) => `docs/${name}`),
    ]) {
      const prose = read(path.join(ROOT, file)).replace(/^```[^]*?^```/gm, '');
      for (const [, target, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
        const linked = path.join(ROOT, target ? path.join(file, '..', target) : file);
        assert.ok(fs.existsSync(linked), `${file}: ${target}`);
        if (anchor)
          assert.ok(
            read(linked)
              .match(/^#+ .*/gm)
              .map(slug)
              .includes(anchor),
            `${file}: ${target}#${anchor}`,
          );
      }
    }
  });
});
