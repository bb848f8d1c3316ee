import type { Chance } from './chance.js';
import type { Piece } from './plan.js';

const LONGEST = 10_000;

/** A text for a pattern. Each repetition goes on for up to `stretch` more than it must, while the text has `room`. */
export function spell(whole: Piece, chance: Chance, topic: string, stretch: number, room = LONGEST): string {
  const groups = new Map<number, string>();
  let draws = 0;
  let length = 0;
  const draw = <T>(choices: T[]): T | undefined =>
    choices[chance.between(`${draws++} ${topic}`, 0, choices.length - 1)];

  /** One of a piece's characters, or the text of the group that it refers back to. */
  function leafText({ characters, group = 0 }: Piece): string {
    if (characters === undefined) return groups.get(group) ?? '';
    return draw([...characters]) ?? '';
  }

  function once(piece: Piece): string {
    const { alternatives, group = 0 } = piece;
    if (!alternatives) {
      const text = leafText(piece);
      length += text.length;
      return text;
    }
    const text = draw(alternatives)!.map(repeated).join('');
    groups.set(group, text);
    return text;
  }

  function repeated(piece: Piece): string {
    const [least, most] = piece.times ?? [1, 1];
    // A group gets at most one further repetition, unless a long text is wanted.
    const extra = piece.alternatives && stretch < 8 ? Math.min(stretch, 1) : stretch;
    const wanted = Math.min(most, least + extra);
    let text = '';
    for (let count = 0; count < wanted && draws < LONGEST * 2; count++) {
      const hasRoom = length < room;
      if (count >= least && !hasRoom) break;
      text += once(piece);
    }
    return text;
  }

  return repeated(whole);
}
