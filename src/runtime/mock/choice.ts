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

function mostAcceptable(bodies: MockBody[], accept: string): MockBody | undefined {
  const ranges = accept
    .split(',')
    .map((range) => ({ type: essenceOf(range), quality: Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1) }));
  for (const { type } of ranges.filter(({ quality }) => quality > 0).sort((a, b) => b.quality - a.quality)) {
    const found = bodies.find(({ mediaType }) =>
      type.endsWith('*') ? essenceOf(mediaType).startsWith(type.replace(/\*.*/, '')) : essenceOf(mediaType) === type,
    );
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
  // A Response cannot be informational.
  const status = Math.max(Number(code ?? reply?.status.replace('XX', '00')) || 200, 200);
  const body = WITHOUT_BODY.includes(status)
    ? undefined
    : mostAcceptable(reply?.bodies?.filter(isWanted) ?? [], request.headers.get('accept') ?? '*/*');
  return { status, reply, body };
}
