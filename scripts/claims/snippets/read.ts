import type { Piece, Pieces } from './pieces.ts';
import type { Reading } from './results.ts';

export async function readPieces(_text: Pieces, _root: string, _file: string): Promise<Map<Piece, Reading>> {
  return new Map();
}
