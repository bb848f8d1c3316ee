import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

// Left to itself, Chromium calls home at every start.
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium() {
  const candidates = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    NAMES.map((name) => path.join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
  if (!found) throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM to its path.');
  return found;
}

export const launchChromium = () => chromium.launch({ executablePath: findChromium(), args: QUIET });

/** Gives each test in this block a fresh page, and fails it for an error on that page. */
export function withChromium() {
  const current = {};
  let browser, errors;
  before(async () => (browser = await launchChromium()));
  after(() => browser?.close());
  beforeEach(async () => {
    errors = [];
    current.page = await browser.newPage({ viewport: { width: 1100, height: 620 } });
    current.page.on('pageerror', (error) => errors.push(error));
  });
  afterEach(async () => {
    await current.page.close();
    if (errors.length) throw errors[0];
  });
  return current;
}
