// The build edits text that other tools have written. A new version of such a tool must not undo an edit unnoticed.

/** Like `replaceAll`, but fails the build if there is nothing to replace. */
export function replaceExpected(
  text: string,
  pattern: string | RegExp,
  replace: (found: string, ...groups: string[]) => string,
): string {
  const edited = text.replaceAll(pattern, replace);
  if (edited === text)
    throw new Error(`The build expects ${String(pattern)} in generated text, and no longer finds it.`);
  return edited;
}
