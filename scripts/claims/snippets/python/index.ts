import type { Span } from '../../../schema/position.ts';
import type { Piece } from '../pieces.ts';
import { projectFiles } from '../search.ts';
import { type Use, unresolved } from '../use.ts';
import type { Workplace } from '../workplace.ts';
import { Environment } from './environment.ts';
import type { Setting } from './names.ts';
import { parsePython } from './parse.ts';
import { SourceResolver } from './resolver.ts';
import { createScope } from './scope.ts';
import type { Scope } from './values.ts';
import { assumedModule, Walk } from './walk.ts';

const WHOLE = { name: '', span: { start: 0, end: 0 } };

/** A name on a line that does not parse may have been misread. */
function afterErrors(uses: Use[], errors: Span[], code: string): Use[] {
  if (errors.length === 0) return uses;
  const isNear = ({ span }: Use): boolean =>
    errors.some(({ start, end }) => !code.slice(Math.min(end, span.end), Math.max(start, span.start)).includes('\n'));
  const unless = 'The code around it does not parse.';
  const kept = uses.map((use) => (use.kind === 'missing' && isNear(use) ? { ...use, unless } : use));
  return [...kept, unresolved(WHOLE, 'Part of the code does not parse.')];
}

/** Looks up the names in Python by the source of what is installed. */
export async function readPython(pieces: Piece[], place: Workplace): Promise<Map<Piece, Use[]>> {
  const resolver = new SourceResolver(new Environment(place));
  const blocks = pieces.filter(({ kind }) => kind === 'block');
  const inline = pieces.filter(({ kind }) => kind === 'inline');
  const mayBePython = ({ code }: Piece): boolean =>
    /^(?:from|import) /.test(code) || assumedModule(/\w+(?=\.)/.exec(code)?.[0] ?? '-', resolver) !== undefined;
  const readings = new Map<Piece, Use[]>();
  if (blocks.length === 0 && !inline.some(mayBePython)) return readings;

  let listing: Promise<string[]> | undefined;
  const setting: Setting = {
    resolver,
    code: blocks.map(({ code }) => code).join('\n'),
    projectFiles: () => {
      listing ??= projectFiles(place.root, /\.py$/);
      return listing;
    },
  };
  const read = async (piece: Piece, earlier: Scope | undefined): Promise<Scope> => {
    const scope = createScope({ text: piece.code, hasErrors: false });
    scope.bindings = new Map(earlier?.bindings);
    scope.stars = [...(earlier?.stars ?? [])];
    // A decorator with nothing to decorate does not parse.
    const parsed = await parsePython(piece.kind === 'inline' ? piece.code.replace(/^@/, '+') : piece.code, true);
    const walk = new Walk(resolver, setting);
    await walk.statements(parsed?.body ?? [], scope);
    readings.set(piece, afterErrors(walk.uses, parsed?.errors ?? [WHOLE.span], piece.code));
    return scope;
  };
  let last: Scope | undefined;
  for (const piece of blocks) last = await read(piece, last);
  // Prose often speaks of a name before the block that declares it.
  for (const piece of inline) last = await read(piece, last);
  return readings;
}
