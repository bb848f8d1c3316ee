/** A text that stands for a bigint while `JSON` handles it, and that no document holds by chance. */
export const BIGINT_MARK = `bigint${Math.random().toString(36).slice(2)}:`;

const MARKED = new RegExp(`"${BIGINT_MARK}(-?\\d+)"`, 'g');

/** `JSON.stringify` that writes a bigint with all its digits. */
export function stringify(value: unknown, indent?: number): string {
  try {
    return JSON.stringify(value, undefined, indent);
  } catch (error) {
    // A replacer makes printing several times slower, so only the rare value with a bigint pays for one.
    if (!(error instanceof TypeError)) throw error;
    const mark = (_key: string, item: unknown): unknown => (typeof item === 'bigint' ? BIGINT_MARK + item : item);
    return JSON.stringify(value, mark, indent).replace(MARKED, '$1');
  }
}
