import type { Server } from './api.js';

/** A server's URL with each variable at its default, and without a final slash. */
export function defaultUrl({ url, variables }: Server): string {
  const fill = (placeholder: string, name: string): string =>
    variables.find((variable) => variable.name === name)?.default ?? placeholder;
  return url.replace(/\{([^{}]*)\}/g, fill).replace(/\/+$/, '');
}
