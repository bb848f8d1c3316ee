import { asViewPart } from './kinds.js';
import type { ParameterView, SegmentPartView, SegmentView } from './types.js';

/** Splits `{name}.json` into its variables and the text between them. */
export function partsOf(text: string, parameters: ParameterView[]): SegmentPartView[] {
  const pieces = text.split(/(\{[^{}]*\})/).filter(Boolean);
  return pieces.map((piece) => {
    const variable = parameters.find(({ name }) => `{${name}}` === piece);
    return asViewPart({ text: piece, variable });
  });
}

export function segmentViews(path: string, parameters: ParameterView[]): SegmentView[] {
  // A slash in the name of a variable does not end a segment.
  const texts = path.replace(/^\//, '').split(/\/(?![^{}]*\})/);
  return texts.map((text) => {
    const parts = partsOf(text, parameters);
    const variable = parts.length === 1 ? parts[0]?.variable : undefined;
    return asViewPart({ text, variable, parts });
  });
}
