import assert from 'node:assert/strict';
import { partsByPython } from './email.js';
import { serve } from './server.js';
import { readCases, shortSpec } from './specs.js';

export const readWireCases = () => ['wire', 'media'].flatMap(readCases);

export function withFiles(value, FileClass = File) {
  if (value?.$file) return new FileClass([value.text], value.$file, { type: value.type });
  if (Array.isArray(value)) return value.map((item) => withFiles(item, FileClass));
  if (typeof value !== 'object' || !value) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withFiles(item, FileClass)]));
}

export async function partsOf({ headers, body }) {
  const form = await new Response(body, { headers: { 'content-type': headers['content-type'] } }).formData();
  return Promise.all(
    [...form].map(async ([name, part]) =>
      typeof part === 'string' ? [name, part] : [name, await part.text(), part.name],
    ),
  );
}

async function assertRequest(
  test,
  request,
  { line, headers = {}, text, bytes, json, form, parts, email, contains = [] },
) {
  const body = String(request.body);
  if (line) assert.equal(`${request.method} ${request.url}`, line);
  for (const [name, value] of Object.entries(headers)) assert.equal(request.headers[name] ?? null, value, name);
  if (text !== undefined) assert.equal(body, text);
  if (bytes) assert.deepEqual([...request.body], bytes);
  if (email) assert.deepEqual(partsByPython(request) ?? test.skip(), email);
  if (json !== undefined) assert.deepEqual(JSON.parse(body), json);
  if (form) assert.deepEqual([...new URLSearchParams(body)], form);
  if (parts) assert.deepEqual(await partsOf(request), parts);
  for (const piece of contains) assert.ok(body.includes(piece), body);
}

/**
 * Runs the wire cases through one client. `send(spec, options, parameters)` resolves with `{ status, body }`, or rejects
 * with them; `parameters(File)` gives the arguments. `reaches` says whether the client's interface can express a case.
 */
export function wireCases(send, reaches = () => true) {
  for (const testCase of readWireCases().filter((candidate) => !candidate.url && reaches(candidate))) {
    it(testCase.name, async function () {
      const { status = 200, headers, text, bytes } = testCase.reply ?? {};
      const { url, requests } = await serve((request, response) =>
        response.writeHead(status, headers).end(bytes ? Buffer.from(bytes) : text),
      );
      const options = { ...testCase.client, baseUrl: url + (testCase.base ?? '') };
      const parameters = (FileClass) => withFiles(testCase.call, FileClass);
      const [outcome, failed] = await send(shortSpec(testCase), options, parameters).then(
        (result) => [result, false],
        (error) => [error, true],
      );

      if (testCase.refused) {
        assert.deepEqual([failed, requests.length], [true, 0]);
        return assert.ok(outcome.message.includes(testCase.refused), outcome.message);
      }
      assert.deepEqual([outcome.status, failed], [status, status >= 400], outcome.stack);
      await assertRequest(this, requests[0], testCase.request ?? {});
      if (testCase.result?.bytes) {
        assert.ok(outcome.body instanceof File || Buffer.isBuffer(outcome.body), `${outcome.body} is no file`);
        assert.deepEqual([...new Uint8Array(await new Response(outcome.body).arrayBuffer())], testCase.result.bytes);
      } else if (testCase.result) assert.deepEqual(outcome.body, testCase.result.body);
    });
  }
}

/** The bytes of a Blob of jsdom's, which only a FileReader can read. */
export const bytesOf = (blob, window) =>
  new Promise((resolve) =>
    Object.assign(new window.FileReader(), {
      onload: ({ target }) => resolve(Buffer.from(target.result)),
    }).readAsArrayBuffer(blob),
  );

/** A page's script cannot set this header. */
export const usesNoCookie = (testCase) => !testCase.request?.headers?.cookie;
