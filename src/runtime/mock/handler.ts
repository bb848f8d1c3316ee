import { createCheck, type CheckOptions } from '../validation/schemas.js';
import { chosenFormats } from '../values/format-choice.js';
import { act } from './actions.js';
import { asFetch, type FetchArguments } from './as-fetch.js';
import type { RoutedCall } from './call.js';
import { readCall } from './checks.js';
import { chooseReply } from './choice.js';
import type { MockData, MockOperation } from './data.js';
import { indexPage } from './index-page.js';
import { applyOverride, matchOverrides, type MockOverride } from './overrides.js';
import { preferencesOf, type Preferences } from './preferences.js';
import { ProblemDetails } from './problem.js';
import { Replies } from './replies.js';
import { basePathsOf, createRouter } from './routes.js';
import { Store } from './store.js';

export interface MockOptions extends CheckOptions {
  /** Used in place of the paths of the spec's servers. */
  basePath?: string | undefined;
  /** The largest request body, in bytes. Default: 10,000,000. */
  bodyLimit?: number | undefined;
  /** Another seed gives other built data. Default: 0. */
  seed?: number | string | undefined;
  /** Whether what is created can be listed, read, changed and deleted. */
  state?: boolean | undefined;
  /** How long each reply takes, in milliseconds. */
  delay?: number | undefined;
  /** Whether a refusal has the operation's own error body, in place of a problem document. */
  declaredErrors?: boolean | undefined;
  /** Replies of your own, by `operationId` or as in `GET /pets/{id}`. */
  overrides?: Record<string, MockOverride | undefined> | undefined;
}

/** Answers a request as `fetch` would. */
export type Mock = (request: Request) => Promise<Response>;

/** A mock that takes all that `fetch` takes. */
export interface MockFetch {
  (...args: FetchArguments): Promise<Response>;
  (request: Request): Promise<Response>;
  /** Forgets what was created. */
  reset(): void;
}

/** What the command line shares with its handlers. */
export interface MockHost {
  store?: Store;
  onRefusal?: (request: Request, problem: ProblemDetails) => void;
}

const RESET_PATH = '/__reset';

/** The status with which an operation declares a body for a refusal. APIs use 400 and 422 alike for a wrong request. */
function declaredStatusFor({ status }: ProblemDetails, { replies }: MockOperation): number {
  if (status !== 400 && status !== 422) return status;
  const hasBodies = (code: number): boolean => replies.some((reply) => reply.status === `${code}` && reply.bodies);
  return [status, 400, 422].find(hasBodies) ?? status;
}

export function createHandler(data: MockData, options: MockOptions = {}, host: MockHost = {}): MockFetch {
  const { basePath, bodyLimit = 10_000_000, validateFormats, seed = 0, state, delay = 0, declaredErrors } = options;
  const { store = new Store(), onRefusal } = host;
  const route = createRouter(data.operations, basePath);
  const check = createCheck(data.contract, { validateFormats });
  // A format that is turned off by name is one that this API writes in its own way, in its replies too.
  const checkReply = chosenFormats(validateFormats).size ? check : createCheck(data.contract);
  const replies = new Replies(data, checkReply, String(seed));
  const overrides = matchOverrides(options.overrides ?? {}, data.operations);

  /** The reset and the index page, which are served only at paths that the spec does not claim. */
  function ownReply(request: Request): Response | undefined {
    const path = new URL(request.url).pathname.replace(/\/$/, '');
    if (state && request.method === 'POST' && path === RESET_PATH) {
      store.clear();
      return new Response(null, { status: 204 });
    }
    const isRoot = !path || data.operations.some((operation) => basePathsOf(operation, basePath).includes(path));
    return isRoot && request.method === 'GET' ? indexPage(data, basePath) : undefined;
  }

  function refuse(request: Request, error: unknown, operation?: MockOperation): Response {
    const problem =
      error instanceof ProblemDetails ? error : new ProblemDetails(400, `The request cannot be read: ${String(error)}`);
    const isUnknownPath = !operation && problem.status === 404;
    const own = isUnknownPath ? ownReply(request) : undefined;
    if (own) return own;
    onRefusal?.(request, problem);
    if (!declaredErrors || !operation) return problem.toResponse();
    const choice = chooseReply(request, operation, { code: declaredStatusFor(problem, operation) });
    return choice.body ? replies.error(request, operation, choice, false, problem) : problem.toResponse();
  }

  function askedError(request: Request, operation: MockOperation, preferences: Preferences): Response {
    const choice = chooseReply(request, operation, preferences);
    if (choice.reply) return replies.error(request, operation, choice, preferences.isDynamic);
    const detail = 'The request asks for this status, which the spec does not declare.';
    return new ProblemDetails(choice.status, detail).toResponse();
  }

  function reply(call: RoutedCall, preferences: Preferences): Response {
    const { request, operation } = call;
    const { action } = operation;
    try {
      const choice = chooseReply(request, operation, preferences);
      if (choice.status >= 400) return askedError(request, operation, preferences);
      // A named example is sent as it stands, and changes no state.
      if (preferences.example !== undefined) return replies.success(call, choice, false);
      if (!state || !action || choice.status >= 300) return replies.success(call, choice, preferences.isDynamic);
      const outcome = act(call, action, store, (ordinal) => replies.idFor(action.idPlan, action.idField, ordinal));
      return replies.success(call, choice, preferences.isDynamic, outcome);
    } catch (error) {
      return refuse(request, error, operation);
    }
  }

  async function answer(request: Request): Promise<Response> {
    let operation: MockOperation | undefined, call: RoutedCall, preferences: Preferences;
    try {
      const match = route(request.method, new URL(request.url));
      operation = match.operation;
      preferences = preferencesOf(request);
      if ((preferences.code ?? 0) >= 400) return askedError(request, operation, preferences);
      // An override may want to read the body too.
      const readable = overrides.has(operation) ? request.clone() : request;
      call = await readCall(readable, match, data, check, bodyLimit);
    } catch (error) {
      return refuse(request, error, operation);
    }
    const override = overrides.get(operation);
    if (override === undefined) return reply(call, preferences);
    const { parameters, body } = call;
    const { status } = chooseReply(request, operation, {});
    return applyOverride(override, { request, parameters, body, reply: () => reply(call, preferences) }, status);
  }

  return Object.assign(asFetch(answer, delay), { reset: () => store.clear() });
}
