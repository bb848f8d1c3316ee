// Reads the pages under the current folder with markdown-it. No HTML from the spec may be live, and no link may be dead.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import MarkdownIt from 'markdown-it';

const markdown = new MarkdownIt({ html: true });
const pages = fs.readdirSync('.', { recursive: true }).filter((name) => name.endsWith('.md'));
assert.ok(pages.length, 'There are no pages.');

for (const page of pages) {
  const html = markdown.render(fs.readFileSync(page, 'utf8'));
  assert.doesNotMatch(html, /<\/?(script|b)>/, `${page} has HTML from the spec.`);
  for (const [, link] of html.matchAll(/<a href="(?!\w+:)([^"#]+)/g)) {
    const target = path.join(path.dirname(page), decodeURIComponent(link));
    assert.ok(fs.existsSync(target), `${page} has a dead link to ${link}.`);
  }
}
