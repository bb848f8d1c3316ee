import { error, Halt, wholeFile } from '../../../diagnostics/problem.js';
import { quote } from '../../../diagnostics/wording.js';
import { asArray, asObject, asString, filterKeys, type Json, type JsonObject } from '../../../json/value.js';
import { decode } from '../../read/decode.js';
import { download } from '../../read/download.js';
import type { EasyMockLogin, ReadSettings } from '../../read/settings.js';
import { limitExceeded } from '../../limits.js';

const PAGE_SIZE = 100;

// A project also lists its members, with whatever the server knows about them.
const PROJECT_FIELDS = ['_id', 'name', 'url', 'description'];

/** Signs in to the Easy Mock at `server`, and returns a project's whole listing as JSON text. */
export async function fetchListing(
  server: string,
  { project, username, password }: EasyMockLogin,
  settings: ReadSettings,
): Promise<string> {
  const fail = (message: string, hint?: string): never => {
    throw new Halt(error('unreadable', wholeFile(server), message, hint));
  };
  if (!username || !password)
    return fail(
      'Easy Mock needs a user name and a password.',
      'Set EASY_MOCK_USERNAME and EASY_MOCK_PASSWORD, or easyMock.username and easyMock.password.',
    );
  const secrets = [username, password];
  let bytesLeft = settings.limits.size;

  async function ask(what: string, path: string, headers: Record<string, string>, body?: string): Promise<JsonObject> {
    const policy = {
      ...settings,
      origin: new URL(server).origin,
      headers: { ...settings.headers, ...headers },
      size: bytesLeft,
      body,
    };
    const result = await download(`${server.replace(/\/$/, '')}/api/${path}`, policy, true);
    if (result === 'too-large') throw limitExceeded('size', settings.limits, wholeFile(server));
    if ('code' in result) return fail(result.message);
    bytesLeft -= result.content.length;
    let reply: JsonObject;
    try {
      reply = asObject(JSON.parse(decode(result.content).text));
    } catch {
      return fail(
        'The server does not answer as Easy Mock does.',
        'Give the address of its start page, without a path to a project.',
      );
    }
    if (reply.success === true) return asObject(reply.data);
    let reason = asString(reply.message) ?? '';
    for (const secret of secrets) reason = reason.replaceAll(secret, '…');
    return fail(`Easy Mock refused ${what}: ${quote(reason)}.`);
  }

  const { token } = await ask(
    'the login',
    'u/login',
    { 'content-type': 'application/json' },
    JSON.stringify({ name: username, password }),
  );
  if (typeof token !== 'string' || !/^[!-~]+$/.test(token)) return fail('Easy Mock gave no token for the login.');
  secrets.push(token);

  // There is no total, and a server may give shorter pages than asked for, so the end is the first page with nothing new.
  const mocks = new Map<string, Json>();
  for (let page = 1; ; page++) {
    const query = new URLSearchParams({ project_id: project, page_size: String(PAGE_SIZE), page_index: String(page) });
    const data = await ask('the listing', `mock?${query}`, { authorization: `Bearer ${token}` });
    const known = mocks.size;
    for (const mock of asArray(data.mocks)) mocks.set(asString(asObject(mock)._id) ?? JSON.stringify(mock), mock);
    if (!asObject(data.project)._id) fail(`Easy Mock has no project ${quote(project)}.`);
    if (page > settings.limits.files) throw limitExceeded('files', settings.limits, wholeFile(server));
    if (mocks.size > known) continue;
    const details = filterKeys(asObject(data.project), (key) => PROJECT_FIELDS.includes(key));
    return JSON.stringify({ project: details, mocks: [...mocks.values()] }, undefined, 2);
  }
}
