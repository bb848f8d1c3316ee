import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { compile } from 'gulp-openapi-compiler';
import { CODES } from '../../dist/diagnostics/codes.js';
import { TOLERATED_FORMS } from '../../dist/validate/tolerated/forms.js';
import { SPEC } from '../fixtures/ferry/setups.js';
import { generateInto } from '../support/clients.js';
import { folder, project, read, ROOT, write } from '../support/files.js';
import { CLI, cli, gulp, node, start, tsc, until } from '../support/processes.js';
import { ORCHARD, render } from '../support/specs.js';

const STRICT = { strict: true, target: 'es2022', module: 'nodenext', types: [], skipDefaultLibCheck: true };

const page = (name) => read(path.join(ROOT, 'docs', name));

/** The tables of a reference page, as { shape: { field: type } }, with the fields that a shape links to. */
function documented(name) {
  const sections = page(name).split('<!--')[1].split('\n## ').slice(1);
  const rows = (section) =>
    [...section.matchAll(/^\| `(.+?)` \| \[?`(.+?)`/gm)].map(([, field, type]) => [field, type.replaceAll('\\|', '|')]);
  const byShape = Object.fromEntries(sections.map((section) => [section.split('\n')[0], section]));
  const fields = (section) => {
    const parent = /^It has all the fields of \[`(\w+)`/m.exec(section)?.[1];
    return { ...(parent && fields(byShape[parent])), ...Object.fromEntries(rows(section)) };
  };
  return Object.fromEntries(Object.entries(byShape).map(([shape, section]) => [shape, fields(section)]));
}

/** The fields that the objects of each documented shape really have. */
function fieldsInUse(value, type, tables, found = {}, seen = new Set(), depth = 0) {
  const shape = type?.replace('[]', '');
  for (const item of shape in tables ? [value ?? []].flat() : []) {
    if (seen.has(item) || depth > 7) continue;
    seen.add(item);
    for (const field in item) {
      (found[shape] ??= new Set()).add(field);
      fieldsInUse(item[field], tables[shape][field], tables, found, seen, depth + 1);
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

  it('show the tolerated forms', () => {
    const rows = TOLERATED_FORMS.map(({ form, reading }) => `| ${form} | ${reading} |\n`);
    assert.ok(page('diagnostics.md').includes(`| --- | --- |\n${rows.join('')}\n`));
  });

  it('have the variables that the types of the view have', () => {
    const shapes = JSON.parse(read(path.join(ROOT, 'dist/view/view-schema.json')));
    for (const [shape, fields] of ['template-variables.md', 'view.md'].map(documented).flatMap(Object.entries)) {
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

  it("have exactly the fields that a pack's view has", async () => {
    const module = 'export const fields = { root: { grab: (view) => void (globalThis.grabbed = view) } };';
    const pack = folder({ 'pack.yaml': 'files: [{template: a}]', 'a.mustache': '{{grab}}', 'pack.mjs': module })();
    const Plots = { patternProperties: { '^p': { type: 'integer' } }, unevaluatedProperties: false };
    const paged = { responses: { 200: { description: 'ok' } }, 'x-codegen-paging': { nextUrl: 'next' } };
    const actions = [
      { target: '$.components.schemas', update: { Plots } },
      { target: '$.paths', update: { '/plots': { get: paged } } },
    ];
    const overlays = [{ overlay: '1.0.0', info: { title: 'Plots', version: '1' }, actions }];
    await compile(ORCHARD, { overlays, codegen: { pack } });
    const view = globalThis.grabbed;
    delete globalThis.grabbed;
    const tables = documented('view.md');
    const found = fieldsInUse(view, 'View', tables);
    found.View.delete('grab');
    // The limits that are not set are there, but not listed.
    for (const field in tables.LimitsView) if (field in view.models[0].limits) found.LimitsView.add(field);
    const sorted = (byShape, namesOf) =>
      Object.fromEntries(Object.entries(byShape).map(([shape, fields]) => [shape, namesOf(fields).sort()]));
    assert.deepEqual(
      sorted(found, (fields) => [...fields]),
      sorted(tables, Object.keys),
    );
  });

  it('have a tutorial that works when it is followed', async () => {
    const at = project();
    const blocks = [...page('tutorial.md').matchAll(/(?:`([\w./-]+)`[^`\n]*:\n\n)?^(`{3,})(\w+)\n([^]*?)^\2$/gm)];
    let output;
    for (const [, file, , language, text] of blocks) {
      if (language === 'sh') {
        for (const [, args] of text.matchAll(/^npx openapi-compiler (?!.*--watch)(.*)/gm))
          output = await cli(args.split(' '), at());
        if (/^npx gulp$/m.test(text)) assert.equal((await gulp([], at())).status, 0);
      } else if (language === 'text')
        assert.ok((output.stdout + output.stderr).includes(text), output.stdout + output.stderr);
      else if (file.startsWith('out/')) assert.equal(read(at(file)), text);
      else write(at(file), text);
    }
    assert.ok(blocks.length > 12 && fs.existsSync(at('from-gulp/models.py')));
  });

  it('open with a typed call and a template that give what the README shows', async () => {
    const readme = read(path.join(ROOT, 'README.md')).split('\n## ')[0];
    const block = (language) => readme.split(`\`\`\`${language}\n`)[1].split('```')[0];
    const at = project({
      'tsconfig.json': { compilerOptions: STRICT },
      'routes.mustache': block('mustache'),
      'gulpfile.mjs': block('js'),
    });
    fs.mkdirSync(at('src'));
    const [init, build, mock] = block('sh').match(/(?<=^npx openapi-compiler ).*/gm);
    for (const command of [init, build]) await cli([command], at());
    await gulp(['routes'], at());
    assert.equal(read(at('build/routes.txt')), block('text'));

    const server = start([CLI, mock, '--port', '0'], at());
    const [host] = await until(() => /127\.0\.0\.1:\d+/.exec(server.stdout));
    const call = block('ts').replace('127.0.0.1:4010', host);
    write(at('src/main.ts'), call);
    write(at('src/wrong.ts'), call.replace('packetId: 1', "packetId: 'one'").replace('body.plant', 'body.plnat'));
    const { stdout: errors } = await tsc([], at());
    assert.deepEqual(errors.match(/^\S+(?=\()/gm), ['src/wrong.ts', 'src/wrong.ts'], errors);
    assert.equal((await node(['src/main.js'], at())).stdout, /console\.log.* \/\/ (.*\n)/.exec(call)[1]);
  });

  it('have client examples that compile and run', async () => {
    const at = project({
      'tsconfig.json': { compilerOptions: STRICT },
    });
    fs.cpSync(path.join(ROOT, 'example/api'), at('api'), { recursive: true });
    const spec = at('api/index.yaml');
    await generateInto(spec, { type: 'fetch' }, at, 'api/');
    await generateInto(spec, { type: 'mock' }, at, 'mock/');
    await generateInto(spec, { type: 'node' }, at, 'old/');
    write(at('old/package.json'), {});
    const server = start([CLI, 'mock', spec, '--port', '0']);
    const [host] = await until(() => /127\.0\.0\.1:\d+/.exec(server.stdout));
    for (const [, name, code] of (page('clients.md') + page('mock.md')).matchAll(
      /^```[tj]s\n\/\/ (\S+)\n([^]*?)^```/gm,
    ))
      // The tests of paging run that one.
      if (name !== 'pages.ts')
        write(at(name.endsWith('.cjs') ? `old/${name}` : name), code.replaceAll('127.0.0.1:4010', host));
    assert.equal((await tsc([], at())).stdout, '');

    const expected = {
      'calls.js': /^200 Runner bean\n404 \S/,
      'middleware.js': /^borrowSeeds 201 \d+ ms/,
      'offline.js': /^4\n/,
      'overrides.js': /^Sold out 503\n/,
      'msw.mjs': /^Runner bean\n/,
      'old/legacy.cjs': /^200 Runner bean/,
      'dynamic.mjs': /^Runner bean/,
    };
    for (const [script, output] of Object.entries(expected)) {
      const { stdout, stderr } = await node([script], at());
      assert.match(stdout + stderr, output);
    }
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
      'CONTRIBUTING.md',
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

  it('link only to files that the package has', () => {
    const pages = fs.readdirSync(path.join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
    const links = ['README.md', ...pages.map((name) => `docs/${name}`)].flatMap((file) => {
      const prose = read(path.join(ROOT, file)).replace(/^```[^]*?^```/gm, '');
      const targets = [...prose.matchAll(/\]\((?!https?:)([^)#]+)/g)];
      return targets.map(([, target]) => ({ file, target: path.posix.join(file, '..', target) }));
    });
    assert.ok(links.length > pages.length);

    // npm packs a copy without scripts, since some versions run `prepare` even with --ignore-scripts.
    const { name, version, files } = JSON.parse(read(path.join(ROOT, 'package.json')));
    const at = folder({ 'package.json': { name, version, files } });
    for (const target of new Set(links.map((link) => link.target)))
      fs.cpSync(path.join(ROOT, target), at(target), { recursive: true });
    const [packed] = JSON.parse(execSync('npm pack --dry-run --json --no-update-notifier', { cwd: at() }));

    const isPacked = (target) =>
      packed.files.some((file) => file.path === target || file.path.startsWith(`${target}/`));
    assert.deepEqual(
      links.filter(({ target }) => !isPacked(target)),
      [],
    );
  });
});
