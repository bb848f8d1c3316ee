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

  function once({ characters, alternatives, group = 0 }: Piece): string {
    if (!alternatives) {
      const text = characters === undefined ? (groups.get(group) ?? '') : (draw([...characters]) ?? '');
      length += text.length;
      return text;
    }
    const text = draw(alternatives)!.map(repeated).join('');
    groups.set(group, text);
    return text;
  }

  function repeated(piece: Piece): string {
    const [least, most] = piece.times ?? [1, 1];
    const wanted = Math.min(most, least + (piece.alternatives && stretch < 8 ? Math.min(stretch, 1) : stretch));
    let text = '';
    for (let count = 0; count < wanted && (count < least || length < room) && draws < LONGEST * 2; count++)
      text += once(piece);
    return text;
  }

  return repeated(whole);
}
