// Opens the preview of GitHub's spec in Chromium, and prints the time that each step takes. The command's CPU time is
// read from /proc, so this needs Linux. Usage: node bench/preview.js [FLAGS OF THE COMMAND]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { REAL_SPECS } from '../checks/install.js';
import { launchChromium } from '../test/browser/chromium.js';

const at = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const SPEC = REAL_SPECS.GitHub();
const TICKS_PER_SECOND = 100;

const flags = process.argv.length > 2 ? process.argv.slice(2) : ['--type', 'fetch'];
const browser = await launchChromium();
const page = await browser.newPage();
page.setDefaultTimeout(120_000);

const started = performance.now();
const command = spawn(process.execPath, [at('../dist/cli/bin.cjs'), 'preview', SPEC, '--port', '0', ...flags]);
command.stderr.resume();

function report(step) {
  const [user, system] = fs.readFileSync(`/proc/${command.pid}/stat`, 'utf8').split(' ').slice(13, 15).map(Number);
  const seconds = (performance.now() - started) / 1000;
  console.log(
    `${step}: after ${seconds.toFixed(2)} s, with ${((user + system) / TICKS_PER_SECOND).toFixed(2)} s of CPU`,
  );
}

try {
  const [printed] = await once(command.stdout, 'data');
  report('The URL is printed');
  await page.goto(/http:\S+/.exec(printed)[0]);
  await page.getByRole('treeitem').first().waitFor();
  report('The view is shown');
  await page.locator('#lines .row').first().waitFor();
  report('The files are shown');
  await page.locator('#lines').press('End');
  await page.locator('#origin .card').first().waitFor();
  report('A line is traced');
  await page.getByLabel('Search the view').fill('pull');
  await page.locator('#search-note', { hasText: 'match' }).waitFor();
  report('A search has ended');
} finally {
  command.kill();
  await browser.close();
}
