import { realPath } from '../../system/paths.ts';
import { namesScript } from './javascript/known.ts';
import { isScript } from './language.ts';
import type { Piece, Pieces } from './pieces.ts';
import { type Reading, type Use, unresolved } from './use.ts';
import { folderOf, type Workplace } from './workplace.ts';

const MAX_CODE_LENGTH = 100_000;
const MAX_PIECES = 2000;
const QUALIFIED = /^(?:await |new |@)?([A-Za-z_$][\w$]*)(?:\??\.[A-Za-z_$]|\()/;
const STATEMENT = /^(?:import |from [\w.]+ import |(?:const|let) .* = |\w+ = \w+[.(])/;
const FILE_OR_HOST =
  /^[\w.-]+\.(?:[cm]?[jt]sx?|pyi?|json|md|ya?ml|toml|txt|html|css|lock|env|cfg|ini|csv|sh|com|org|io)$/;
const PATH = /^[\w.-]+[/:]/;

function isExpression({ kind, code }: Piece): boolean {
  if (kind !== 'inline' || PATH.test(code)) return false;
  // `res.json` is no file, but nothing is lost when it is taken for one.
  return STATEMENT.test(code) || (QUALIFIED.test(code) && !FILE_OR_HOST.test(code));
}

const firstName = ({ code }: Piece): string => QUALIFIED.exec(code)?.[1] ?? '';

const notRead = (language: string, reason: string): Reading => ({
  language,
  uses: [unresolved({ name: '', span: { start: 0, end: 0 } }, reason)],
});

/** Inline code has no label, so of two readings the one that found more stands. */
function merit(uses: Use[]): number {
  const count = (kind: Use['kind']): number => uses.filter((use) => use.kind === kind).length;
  return 2 * count('found') + count('missing') - count('unresolved') / 100;
}

/** Code that is nested deeper than the stack goes stays unread. */
function ignoreOverflow(error: unknown): Map<Piece, Use[]> {
  if (error instanceof RangeError) return new Map();
  throw error;
}

/** Hands each piece to the reader of its language. A reader is loaded only for a text that needs it. */
export async function readPieces(text: Pieces, projectRoot: string, file: string): Promise<Map<Piece, Reading>> {
  const root = realPath(projectRoot);
  const place: Workplace = { root, folder: folderOf(root, file), prose: text.prose };
  const readings = new Map<Piece, Reading>();
  const wanted = text.pieces.filter(
    (piece) => isExpression(piece) || isScript(piece.language) || piece.language === 'python',
  );
  const pieces = wanted.filter(({ code }) => code.length <= MAX_CODE_LENGTH).slice(0, MAX_PIECES);
  for (const piece of wanted) {
    readings.set(
      piece,
      notRead(piece.language, 'It was not read: the text has too much code, or code that is nested too deeply.'),
    );
  }
  const inline = pieces.filter(({ kind }) => kind === 'inline');
  for (const piece of inline) readings.set(piece, notRead('', 'It names nothing that is installed or imported.'));

  const hasScript = pieces.some(({ language }) => isScript(language));
  const hasPython = pieces.some(({ language }) => language === 'python');
  const keep = async (language: string, reading: Promise<Map<Piece, Use[]>>): Promise<void> => {
    for (const [piece, uses] of await reading.catch(ignoreOverflow)) {
      const isBetter = piece.kind === 'block' || merit(uses) > Math.max(merit(readings.get(piece)?.uses ?? []), 0);
      if (isBetter) readings.set(piece, { language: piece.language || language, uses });
    }
  };
  const isScriptLike = (piece: Piece): boolean =>
    /from ['"]|require\(/.test(piece.code) || namesScript(firstName(piece), place);
  if (hasScript || (!hasPython && inline.some(isScriptLike))) {
    const { readScripts } = await import('./javascript/index.ts');
    await keep(
      'javascript',
      readScripts(
        pieces.filter(({ language }) => language !== 'python'),
        place,
      ),
    );
  }
  if (hasPython || (!hasScript && inline.length > 0)) {
    const { readPython } = await import('./python/index.ts');
    await keep(
      'python',
      readPython(
        pieces.filter(({ language }) => !isScript(language)),
        place,
      ),
    );
  }
  return readings;
}
