// Which of an operation's replies a request gets.
import { essenceOf } from '../values/media-types.js';
import type { MockBody, MockOperation, MockReply } from './data.js';
import type { Preferences } from './preferences.js';
import { ProblemDetails } from './problem.js';

const WITHOUT_BODY = [204, 205, 304];

export interface Choice {
  status: number;
  reply: MockReply | undefined;
  body: MockBody | undefined;
}

/** The media ranges of an `Accept` header, the most wanted first. */
function acceptedRanges(accept: string): string[] {
  const ranges = accept.split(',').map((range) => {
    const quality = Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1);
    return { type: essenceOf(range), quality };
  });
  const wanted = ranges.filter(({ quality }) => quality > 0);
  return wanted.sort((a, b) => b.quality - a.quality).map(({ type }) => type);
}

function isInRange(mediaType: string, range: string): boolean {
  if (range.endsWith('*')) return essenceOf(mediaType).startsWith(range.replace(/\*.*/, ''));
  return essenceOf(mediaType) === range;
}

function mostAcceptable(bodies: MockBody[], accept: string): MockBody | undefined {
  for (const range of acceptedRanges(accept)) {
    const found = bodies.find(({ mediaType }) => isInRange(mediaType, range));
    if (found) return found;
  }
  return bodies[0];
}

/** The first success, or else a redirect. */
const usualReply = (replies: MockReply[]): MockReply | undefined =>
  replies.find(({ status }) => /^(2|default)/.test(status)) ?? replies.find(({ status }) => /^30[12378]/.test(status));

function withStatus(replies: MockReply[], code: number): MockReply | undefined {
  const having = (wanted: string): MockReply | undefined => replies.find(({ status }) => status === wanted);
  const declared = having(String(code)) ?? having(`${Math.floor(code / 100)}XX`);
  if (code < 300) return declared ?? usualReply(replies);
  return declared ?? having('default');
}

function withExample(candidates: MockReply[], example: string): MockReply {
  const reply = candidates.find(({ bodies }) => bodies?.some(({ name }) => name === example));
  if (reply) return reply;
  const names = new Set(candidates.flatMap(({ bodies = [] }) => bodies.flatMap(({ name }) => name ?? [])));
  const known = names.size ? `only ${[...names].join(', ')}` : 'no named examples';
  throw new ProblemDetails(400, `Prefer asks for example=${example}, but there are ${known}.`);
}

function preferredReply(replies: MockReply[], code?: number, example?: string): MockReply | undefined {
  if (code === undefined) return example === undefined ? usualReply(replies) : withExample(replies, example);
  const reply = withStatus(replies, code);
  if (example === undefined) return reply;
  return withExample(reply ? [reply] : [], example);
}

export function chooseReply(
  request: Request,
  { replies }: MockOperation,
  { code, example }: Partial<Preferences>,
): Choice {
  const isWanted = ({ name }: MockBody): boolean => example === undefined || name === example;
  const reply = preferredReply(replies, code, example);
  // A range such as `2XX` gives its first code, and `default` gives 200.
  const wantedStatus = Number(code ?? reply?.status.replace('XX', '00')) || 200;
  // A Response cannot be informational.
  const status = Math.max(wantedStatus, 200);
  if (WITHOUT_BODY.includes(status)) return { status, reply, body: undefined };
  const bodies = reply?.bodies?.filter(isWanted) ?? [];
  return { status, reply, body: mostAcceptable(bodies, request.headers.get('accept') ?? '*/*') };
}
