/** The texts that are neither empty nor repeated, with a blank line between them. */
export function paragraphs(...texts: (string | undefined)[]): string {
  const kept: string[] = [];
  for (const text of texts) {
    const trimmed = text?.trim();
    if (trimmed && !kept.includes(trimmed)) kept.push(trimmed);
  }
  return kept.join('\n\n');
}

export const deprecation = (item: object): string | undefined =>
  'deprecated' in item && item.deprecated ? '@deprecated' : undefined;
