import type { Piece } from '../pieces.ts';
import type { Use } from '../use.ts';
import type { Workplace } from '../workplace.ts';

export async function readPython(_pieces: Piece[], _place: Workplace): Promise<Map<Piece, Use[]>> {
  return new Map();
}
