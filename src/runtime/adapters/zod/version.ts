// An older Zod gives wrong verdicts without any error, so both the compiler and the first schema refuse it.
import * as z from 'zod';

type ZodVersion = `${typeof z.core.version.minor}` extends '0' | '1' | '2' | '3' | '4'
  ? 'These schemas need Zod 4.5 or later. Please upgrade it.'
  : 'supported';

type OnSupportedZod<Version extends 'supported'> = Version extends 'supported' ? void : never;

export function demandRecentZod(): OnSupportedZod<ZodVersion> {
  // From a schema, since reading `z.core` would put all of Zod into a bundle. Zod 3 has no such field.
  const { _zod: internals } = z.unknown() as { _zod?: { version: { major: number; minor: number } } };
  const { major = 3, minor = 0 } = internals?.version ?? {};
  if (major > 4 || (major === 4 && minor >= 5)) return;
  const found = internals ? `${major}.${minor}` : '3';
  throw new Error(`These schemas need Zod 4.5 or later, but Zod ${found} is installed. Please upgrade it.`);
}
