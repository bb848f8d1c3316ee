// Each request in requests.http must have a request line and well-formed headers, and use only variables that it declares.
import assert from 'node:assert/strict';
import fs from 'node:fs';

const [top, ...requests] = fs.readFileSync('requests.http', 'utf8').split(/^###.*\n/m);
const variables = new Map([...top.matchAll(/^@(\S+) = (.*)/gm)].map(([, name, value]) => [name, value]));

function valueOf(_, name) {
  assert.ok(variables.has(name), `The variable ${name} is not declared.`);
  return variables.get(name);
}

for (const request of requests) {
  const [head] = request
    .replace(/^#.*\n/gm, '')
    .replace(/\{\{(.*?)\}\}/g, valueOf)
    .trim()
    .split('\n\n');
  const [requestLine, ...headerLines] = head.split('\n');
  assert.match(requestLine, /^[A-Z]+ \S+$/);
  assert.ok(URL.canParse(requestLine.split(' ')[1], 'http://localhost'), requestLine);
  for (const line of headerLines) assert.match(line, /^[\w!#$%&'*+.^`|~-]+:( |$)/);
}
