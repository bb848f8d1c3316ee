/** A media type without its parameters, in lower case. */
export const essenceOf = (mediaType: string): string => mediaType.replace(/;[^]*/, '').trim().toLowerCase();

export const isJson = (mediaType: string): boolean => /^[^;]*[/+]json\s*(;|$)/i.test(mediaType);

export const isJsonSequence = (mediaType: string): boolean =>
  /[/+-](jsonl|jsonlines|ndjson|json-seq)$/.test(essenceOf(mediaType));

export const isText = (mediaType: string): boolean =>
  /^text\/|^[^;]*[/+-](xml|yaml|javascript|urlencoded)\s*(;|$)/i.test(mediaType);

export const charsetOf = (mediaType: string): string | undefined => /charset="?([\w-]+)/i.exec(mediaType)?.[1];

/** Whether a Content-Disposition header has that parameter, and not merely the word, as in `name="fileName"`. */
export const hasFileName = (disposition: string): boolean =>
  /;\s*filename\*?\s*=/i.test(disposition.replace(/"(?:\\.|[^"\\])*"/g, ''));
