import { ProblemDetails } from './problem.js';

/** What a request asks of the mock itself. */
export interface Preferences {
  code: number | undefined;
  example: string | undefined;
  isDynamic: boolean;
}

/** The keys in a query that are for the mock, and not for the API. */
export const MOCK_KEY = /^__(code|example|dynamic|offset)(=|$)/;

/** From the query, or else from `Prefer`: https://www.rfc-editor.org/rfc/rfc7240 */
export function preferencesOf({ url, headers }: Request): Preferences {
  const { searchParams } = new URL(url);
  const read = (name: string): string | undefined => {
    const preference = new RegExp(`(?:^|[,;])\\s*${name}\\s*=\\s*(?:"([^"]*)"|([^,;]*))`, 'i');
    const [, quoted, bare] = preference.exec(headers.get('prefer') ?? '') ?? [];
    return searchParams.get(`__${name}`) ?? quoted ?? bare?.trim();
  };
  const code = read('code');
  if (code !== undefined && !/^[2-5]\d\d$/.test(code))
    throw new ProblemDetails(400, `The request asks for code=${code}, which is no status from 200 to 599.`);
  return {
    code: code === undefined ? undefined : Number(code),
    example: read('example'),
    isDynamic: read('dynamic')?.toLowerCase() === 'true',
  };
}
