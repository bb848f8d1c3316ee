import type { MockData, MockOperation } from './data.js';
import { basePathsOf } from './routes.js';

const STYLE = `:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
body { max-width: 70rem; margin: 2rem auto; padding: 0 1rem }
table { border-collapse: collapse; width: 100% }
th, td { padding: .35rem .75rem .35rem 0; border-bottom: 1px solid #8884; text-align: left; vertical-align: top }`;

const escape = (text: string): string => text.replace(/[&<>"']/g, (special) => `&#${special.charCodeAt(0)};`);

const linked = (text: string, href: string | undefined): string =>
  href ? `<a href="${escape(href)}">${escape(text)}</a>` : escape(text);

/** With a second slash at its start, or anything that a browser takes for one or drops, a link would lead to another host. */
function localHref(path: string): string {
  const escaped = path.replace(/[\\\s\p{Cc}]/gu, encodeURIComponent);
  return `/${escaped.replace(/^\/+/, '')}`;
}

/** The link that asks the mock for an error status. */
function errorHref(href: string | undefined, status: string): string | undefined {
  if (!href || !/^[45]\d\d$/.test(status)) return undefined;
  const separator = href.includes('?') ? '&' : '?';
  return `${href}${separator}__code=${status}`;
}

function rowOf(operation: MockOperation, basePath: string | undefined): string {
  const { method, path, link, summary, operationId, replies, security, allowsAnonymous } = operation;
  const [base = ''] = basePathsOf(operation, basePath);
  const href = link && localHref(base + link);
  const statuses = replies.map(({ status }) => linked(status, errorHref(href, status)));
  let about = escape(summary ?? operationId ?? '');
  if (security && !allowsAnonymous) about += ' <i>(needs credentials)</i>';
  const cells = [escape(method), `<code>${linked(base + path, href)}</code>`, about, statuses.join(' ')];
  return `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;
}

/** A page of the operations. */
export function indexPage({ title = 'API', operations }: MockData, basePath: string | undefined): Response {
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<link rel="icon" href="data:,">
<title>${escape(title)} (mock)</title>
<style>${STYLE}</style>
<h1>${escape(title)}</h1>
<p>This is a mock. Add <code>?__code=404</code> for another status, or <code>?__dynamic=true</code> for built data.</p>
<table>
<tr><th>Method</th><th>Path</th><th>Operation</th><th>Replies</th></tr>
${operations.map((operation) => rowOf(operation, basePath)).join('\n')}
</table>
</html>
`;
  const policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; connect-src 'self'";
  return new Response(html, {
    headers: { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': policy },
  });
}
