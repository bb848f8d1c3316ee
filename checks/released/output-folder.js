import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { cli, ROOT } from './releases.js';

const MANIFEST = '.openapi-compiler.json';

/** A spec whose operations all want the file `handlers/remove-item.js`. */
function specWith(...operationIds) {
  const responses = { 204: { description: 'Removed' } };
  const paths = operationIds.map((operationId) => [`/${operationId}`, { delete: { operationId, responses } }]);
  return JSON.stringify({ openapi: '3.0.3', info: { title: 'Items', version: '1' }, paths: Object.fromEntries(paths) });
}

/** A release listed its handlers without their operations. The first release had no such files. */
function checkHandlers(release, folder) {
  const pack = path.join(release, 'example/packs/express');
  if (!fs.existsSync(pack)) return;
  const spec = `${folder}.json`;
  const build = ['build', spec, '--pack', pack, '--out', folder];
  const handler = path.join(folder, 'handlers/remove-item.js');
  fs.writeFileSync(spec, specWith('remove_item'));
  cli(release, ...build);
  fs.writeFileSync(handler, '// Written by hand.\n');

  fs.writeFileSync(spec, specWith('removeItem', 'remove_item'));
  assert.throws(() => cli(ROOT, ...build), /Nothing says whether .*remove-item\.js/);
  fs.writeFileSync(spec, specWith('remove_item'));
  assert.doesNotMatch(cli(ROOT, ...build), /warning/);
  const { writtenOnce } = JSON.parse(fs.readFileSync(path.join(folder, MANIFEST), 'utf8'));
  assert.equal(writtenOnce['handlers/remove-item.js'].route, 'DELETE /remove_item');

  // A colleague may still have the release.
  cli(release, ...build);
  assert.equal(fs.readFileSync(handler, 'utf8'), '// Written by hand.\n');
}

/** Throws unless today's command line knows, from a release's .openapi-compiler.json, which files it may remove. */
export function checkOutputFolder(release, spec, folder) {
  const build = ['build', spec, '--type', 'fetch', '--out', folder];
  const [stale, edited, own] = ['loans', 'shelves', 'own'].map((name) => path.join(folder, `operations/${name}.ts`));
  cli(release, ...build);
  assert.ok(fs.existsSync(stale) && fs.existsSync(edited), 'The release did not write a file for each tag');
  fs.appendFileSync(edited, '// Edited.\n');
  fs.writeFileSync(own, '// Written by hand.\n');

  const printed = cli(ROOT, ...build, '--include', 'tag=items');
  assert.ok(!fs.existsSync(stale), 'A file that is no longer generated was left');
  assert.ok(fs.existsSync(edited), 'An edited file was removed');
  assert.ok(fs.existsSync(own), "A file of the user's was removed");
  assert.match(printed, /shelves\.ts .*edited/);
  assert.doesNotMatch(printed, /is overwritten|damaged/, 'A file that the release wrote was taken for an edited one');
  cli(ROOT, ...build, '--include', 'tag=items', '--check');
  checkHandlers(release, `${folder}-of-handlers`);
}
