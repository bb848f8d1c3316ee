// The collection must be JSON, with only variables that it declares in its URLs, and with JSON bodies that parse.
import assert from 'node:assert/strict';
import fs from 'node:fs';

const collection = JSON.parse(fs.readFileSync('postman_collection.json', 'utf8'));
const declared = collection.variable.map(({ key }) => key);

for (const { name, request } of collection.item.flatMap((folder) => folder.item)) {
  const { url, body } = request;
  for (const [, variable] of url.raw.matchAll(/\{\{(.*?)\}\}/g))
    assert.ok(declared.includes(variable), `${name} uses the unknown variable ${variable}.`);
  for (const segment of url.path.filter((text) => text.startsWith(':')))
    assert.ok(
      url.variable.some(({ key }) => `:${key}` === segment),
      `${name} has no value for ${segment}.`,
    );
  if (body?.options?.raw.language === 'json') JSON.parse(body.raw);
}
