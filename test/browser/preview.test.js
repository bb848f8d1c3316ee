import assert from 'node:assert/strict';
import { folder, write } from '../support/files.js';
import { PET, PETS, startPreview } from '../support/preview.js';
import { until } from '../support/processes.js';
import { withChromium } from './chromium.js';

const TEMPLATE = '{{#operations}}\n{{name}}: {{&summary}}\n{{/operations}}\n';

describe('the preview in Chromium', () => {
  const browser = withChromium();

  async function open(files = {}) {
    const { page } = browser;
    const at = folder({
      'api.yaml': PETS,
      'pet.yaml': PET,
      'pack/pack.yaml': 'files:\n  - template: a.html.mustache\n',
      'pack/a.html.mustache': TEMPLATE,
      ...files,
    });
    const { url, command } = await startPreview(['api.yaml', '--pack', 'pack'], at());
    // A breach of the page's policy is logged, and a request elsewhere would be one.
    const complaints = [];
    page.on('console', (message) => complaints.push(message.text()));
    await page.goto(url);
    await page.locator('#lines .row').first().waitFor();
    await page.getByRole('treeitem').first().waitFor();
    const shows = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
    return { page, at, command, complaints, shows };
  }

  it('works by keyboard alone', async () => {
    const { page, complaints, shows } = await open();
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    async function press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    }

    await press('Tab', 'Tab', 'ArrowDown', 'ArrowRight');
    await shows('#tree [aria-level="2"]', 'title "Pets"');
    await press('ArrowRight');
    await shows('#field', '{{api.title}}');
    await press('c');
    await shows('#field button', 'Copied');
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), '{{api.title}}');
    await press('ArrowLeft', 'ArrowLeft');
    await shows('#tree [aria-selected][aria-expanded="false"]', 'api');

    await press('/');
    await page.keyboard.type('freePets');
    await shows('#tree', 'operations.1.name');
    await press('ArrowDown');
    await shows('#field', '{{#operations}}');

    await press('f', 'Tab', 'Tab', 'End');
    await shows('#origin', 'a.html.mustache:2');
    await shows('#origin', 'operation DELETE /pets api.yaml:22');
    assert.deepEqual(complaints, []);
  });

  it('shows what a save changed, and an error above the last good output', async () => {
    const { page, at, command, shows } = await open();
    await page.getByRole('treeitem', { name: /^operations/ }).click();
    write(at('api.yaml'), PETS.replace('freePets', 'dropPets'));
    await shows('#lines .added', 'dropPets');
    await shows('#lines .removed', 'freePets');
    await shows('#tree [aria-level="2"]', 'dropPets');
    await page.keyboard.press('n');
    await shows('#origin', 'removed this line');

    write(at('pack/a.html.mustache'), TEMPLATE.replace('name', 'nmae'));
    await shows('.problem.error', 'a.html.mustache:2:1');
    assert.match(await page.locator('#lines').textContent(), /dropPets/);
    write(at('pack/a.html.mustache'), TEMPLATE);
    await page.locator('#problems').waitFor({ state: 'hidden' });

    command.child.kill();
    await shows('#status', 'has ended');
  });

  it("shows a spec's text as text", async () => {
    const hostile = '</script><img src=x onerror=window.hit=1><b>bold</b>';
    const spec = PETS.replace('tags: [pets]', `summary: ${hostile}\n      x-${hostile}: 1`);
    const { page, at, complaints, shows } = await open({ 'api.yaml': spec });
    await page.locator('#lines .row', { hasText: hostile }).click();
    await shows('#origin', hostile);
    await page.getByLabel('Search the view').fill('onerror');
    await page.getByRole('treeitem', { name: /^operations.0.summary/ }).click();
    await shows('#field', hostile);
    await shows('#tree .key', hostile);
    write(at('api.yaml'), spec.replace("'pet.yaml'", `'#/${hostile}'`));
    await shows('.problem.error', '<b>bold');

    assert.equal(await page.locator('body img, body b, body script').count(), 0);
    assert.equal(await page.evaluate(() => window.hit), undefined);
    assert.deepEqual(complaints, []);
  });

  it('draws only a part of a long file or list', async () => {
    const { page, shows } = await open({
      'pack/pack.mjs': 'export const fields = { root: { many: () => [...Array(20_000).keys()] } };',
      'pack/a.html.mustache': '{{#many}}\nline {{.}}\n{{/many}}\n',
    });
    await page.locator('#lines').press('End');
    await until(async () => (await page.locator('#lines [aria-selected]').textContent()).includes('line 19999'));
    assert.ok((await page.locator('#lines .row').count()) <= 600);

    await page.getByRole('treeitem', { name: /^many/ }).click();
    await page.getByRole('treeitem', { name: '19800 more…' }).click();
    await shows('#tree .more', '19600 more…');
  });
});
