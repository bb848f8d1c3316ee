// Descriptions are Markdown by the specification, and stay so. All other text from a spec is escaped, and no
// script or unclosed code fence from a description reaches a page.

import { HarmlessHtml } from './html.js';

const FENCE = /^ {0,3}(`{3,}(?!.*`)|~{3,})/;

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

export const text = (value: string): string =>
  oneLine(value).replace(/[\\`*[\]<>&#~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&');

/** More backticks than any run in the text. */
function ticks(content: string, fewest: number): string {
  const runs: string[] = content.match(/`+/g) ?? [];
  const count = runs.reduce((most, run) => Math.max(most, run.length + 1), fewest);
  return '`'.repeat(count);
}

export function code(value: string): string {
  const content = oneLine(value) || '""';
  const padding = content.includes('`') ? ' ' : '';
  return ticks(content, 1) + padding + content + padding + ticks(content, 1);
}

export const block =
  (language: string) =>
  (content: string): string =>
    `${ticks(content, 3)}${language}\n${content.trimEnd()}\n${ticks(content, 3)}`;

/** What `harmless` has to look at. Its groups are the backticks of a code span, a tag, and the start of a link. */
const MARKUP = new RegExp(
  [
    // An escaped character.
    /\\./,
    // A code span.
    /(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/,
    // Backticks that open no span.
    /`+/,
    // A `<` that starts no web address, with the rest of its tag if it starts one.
    /<(?!https?:\/\/[^\s<>]*>)(\/?\w+(?:\s[^<>`]*|\/)?>)?/,
    // The `](` or `]:` before a target that may have a scheme other than http, https or mailto.
    /(\]\(\s*|\]:\s*)(?=[^\s/?#)]*[:&]|$)(?!https?:|mailto:)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gi',
);

/** One line of Markdown without script links, and with no HTML but what `html` lets through. Code spans are left alone. */
function harmless(line: string, html?: HarmlessHtml): string {
  return line.replace(
    MARKUP,
    (found, span: string | undefined, tag: string | undefined, link: string | undefined, offset: number) => {
      if (link) return `${link}./`;
      if (tag) return html?.rewrite(found, line.slice(0, offset)) ?? `&lt;${harmless(tag.slice(0, -1))}>`;
      if (span || found.startsWith('\\')) return found;
      return found === '<' ? '&lt;' : found.replaceAll('`', '\\`');
    },
  );
}

/** Calls `change` for each line outside code fences, and closes a fence that is left open. */
export function outsideFences(markdown: string, change: (line: string) => string): string {
  let openFence: string | undefined;
  const lines = markdown.split(/\r\n?|\n/).map((line) => {
    const fence = FENCE.exec(line)?.[1];
    if (openFence) {
      const isClosing = fence?.startsWith(openFence) && line.trim() === fence;
      if (!isClosing) return line;
      openFence = undefined;
    } else {
      if (!fence) return change(line);
      openFence = fence;
    }
    // At the margin a fence cannot belong to a list item, whose end would close it early.
    return line.trimStart();
  });
  if (openFence) lines.push(openFence);
  return lines.join('\n');
}

export function prose(markdown: string, allowsHtml: boolean): string {
  const html = allowsHtml ? new HarmlessHtml() : undefined;
  const safe = outsideFences(markdown.trim(), (line) => harmless(line, html));
  const unclosed = html?.close();
  return unclosed ? `${safe}\n<wbr>${unclosed}` : safe;
}

export function inline(markdown: string, allowsHtml: boolean): string {
  const html = allowsHtml ? new HarmlessHtml() : undefined;
  return harmless(oneLine(markdown), html) + (html?.close() ?? '');
}
