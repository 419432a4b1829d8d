import { Lines } from '../../documents/positions.ts';
import { finding } from '../../report/findings.ts';
import { evidenceAt } from '../../run/evidence.ts';
import { type RunSource, type RunSources, recordOf } from '../../run/sources.ts';
import type { Claim, Evidence, Finding } from '../../schema/report.ts';
import { oneLine } from '../../schema/text.ts';
import { sha256 } from '../../system/hash.ts';
import { byCode, byNobody, makeClaim } from '../claim.ts';
import { signOfDisowning } from './framing.ts';
import { isPlain } from './language.ts';
import { nearestName } from './nearest.ts';
import { inDocument, type Piece, type Pieces } from './pieces.ts';
import type { CheckedSnippets, Snippet } from './snippet.ts';
import { type Declaration, describeOwner, type Found, type Missing, type Reading, type Use } from './use.ts';

const MAX_EVIDENCE = 8;
const MAX_QUOTE = 240;
const MAX_REASONS = 3;
const MAX_NAMES = 6;

type Outcome = Pick<Snippet, 'standing' | 'reason' | 'ifOffered'> & { judged?: { claim: Claim; findings: Finding[] } };

function describe(missing: Missing): string {
  const { what, name, holder, declaration, choices } = missing;
  const nearest = nearestName(name, choices.keys());
  const owner = describeOwner(declaration.owner);
  const lack = what === 'value' ? `takes no value \`${oneLine(name, 80)}\`` : `has no ${what} \`${oneLine(name, 80)}\``;
  return `In ${owner}, \`${oneLine(holder, 80)}\` ${lack}.${nearest ? ` The nearest is \`${nearest.name}\`.` : ''}`;
}

/** Says no more than that the name was not found, since it may exist. */
function describeDoubt({ what, name, holder, declaration, choices }: Missing): string {
  const nearest = nearestName(name, choices.keys());
  const hint = nearest?.isClose ? ` It is close to \`${nearest.name}\`.` : '';
  const owner = describeOwner(declaration.owner);
  return `In ${owner}, the ${what} \`${oneLine(name, 80)}\` of \`${oneLine(holder, 80)}\` was not found.${hint}`;
}

/** The language's own names and `console` say nothing about the packages that code uses. */
function isFromPackage({ declaration: { path } }: Found): boolean {
  return !path.startsWith('<') && !path.endsWith('/console.d.ts');
}

function describeOwn(own: Use[]): string {
  const names = [...new Set(own.flatMap(({ name }) => (name ? `\`${oneLine(name, 40)}\`` : [])))];
  if (names.length === 0) return '';
  const listed = [...names.slice(0, MAX_NAMES), ...(names.length > MAX_NAMES ? ['others'] : [])].join(', ');
  return ` Not looked up, since the text does not say where they come from: ${listed}.`;
}

function summarize(reasons: string[]): string {
  const distinct = [...new Set(reasons)];
  const rest = distinct.length - MAX_REASONS;
  return [...distinct.slice(0, MAX_REASONS), ...(rest > 0 ? [`And ${rest} more.`] : [])].join(' ');
}

/** Turns the uses of names into standings, claims and findings, and saves the files that they rest on. */
export class Recorder {
  readonly #file: string;
  readonly #text: Pieces;
  readonly #lines: Lines;
  readonly #store: Pick<RunSources, 'save'>;
  readonly #saved = new Map<string, RunSource>();

  constructor(file: string, text: string, pieces: Pieces, store: Pick<RunSources, 'save'>) {
    this.#file = file;
    this.#text = pieces;
    this.#lines = new Lines(text);
    this.#store = store;
  }

  record(readings: Map<Piece, Reading>, idPrefix: string): CheckedSnippets {
    const checked: CheckedSnippets = { snippets: [], claims: [], findings: [], sources: [] };
    for (const piece of this.#text.pieces) {
      const reading = readings.get(piece);
      const id = `${idPrefix}${checked.claims.length + 1}`;
      const { judged, ...outcome } = reading ? this.#judge(piece, reading.uses, id) : this.#unread(piece, id);
      const language = reading?.language ?? piece.language;
      const place = this.#lines.place(piece.span);
      checked.snippets.push({ kind: piece.kind, ...place, language, ...outcome, ...(judged && { claim: id }) });
      if (judged) checked.claims.push(judged.claim);
      checked.findings.push(...(judged?.findings ?? []));
    }
    return { ...checked, sources: [...this.#saved.values()].map(recordOf) };
  }

  #unread(piece: Piece, id: string): Outcome {
    if (piece.kind === 'inline') return { standing: 'nothing to check', reason: 'It is no qualified name or call.' };
    if (isPlain(piece.language) || piece.code.trim() === '') {
      return { standing: 'nothing to check', reason: 'It is plain text or output.' };
    }
    return this.#open(piece, id, 'Names are looked up only in code marked as JavaScript, TypeScript or Python.');
  }

  #judge(piece: Piece, uses: Use[], id: string): Outcome {
    if (uses.length === 0) return { standing: 'nothing to check', reason: 'It takes no name from a package.' };
    const found = uses.filter((use) => use.kind === 'found');
    const own = found.some(isFromPackage) ? uses.filter((use) => use.kind === 'unresolved' && use.isOwn) : [];
    if (found.length + own.length === uses.length) return this.#resolved(piece, id, found, own);

    const missing = uses.filter((use) => use.kind === 'missing');
    const certain = missing.filter(({ unless }) => !unless);
    const reasons = new Map(missing.map((use) => [use, this.#doubtAbout(piece, use)]));
    const explain = (use: Missing): string => `${use.unless ? describeDoubt(use) : describe(use)} ${reasons.get(use)}`;
    const doubts = (among: Missing[]): Finding[] =>
      among
        .filter((use) => !use.unless || nearestName(use.name, use.choices.keys())?.isClose)
        .map((use) => this.#finding('snippet-name-doubtful', piece, id, use, explain(use)));
    const faulted = (faults: Missing[]): NonNullable<Outcome['judged']> => {
      const { claim, findings } = this.#faulted(piece, id, faults);
      return { claim, findings: [...findings, ...doubts(missing.filter((use) => !faults.includes(use)))] };
    };

    const faults = certain.filter((use) => !reasons.get(use));
    if (faults.length > 0) {
      const judged = faulted(faults);
      return { standing: 'faulted', reason: judged.claim.reason ?? '', judged };
    }
    const unknown = uses.flatMap((use) => (use.kind === 'unresolved' ? use.reason : []));
    const reason = summarize([...missing.map(explain), ...unknown]);
    const findings = doubts(missing);
    if (piece.kind === 'inline' && findings.length === 0) return { standing: 'open', reason };
    return { ...this.#open(piece, id, reason, findings), ...(certain.length > 0 && { ifOffered: faulted(certain) }) };
  }

  /** Why a missing name is no error, if it is none. */
  #doubtAbout(piece: Piece, use: Missing): string | undefined {
    if (use.unless) return use.unless;
    if (piece.kind === 'inline') return 'The sentence may say so itself.';
    const sign = signOfDisowning(piece, use, this.#text);
    return sign && `The text may not offer this code as working: it says "${oneLine(sign, 100)}".`;
  }

  #claim(piece: Piece, id: string, fields: Partial<Claim>): Claim {
    const place = { file: this.#file, ...this.#lines.place(piece.span) };
    return makeClaim({ id, ...place, text: oneLine(piece.code, 200), category: 'snippet', ...fields });
  }

  #open(piece: Piece, id: string, reason: string, findings: Finding[] = []): Outcome {
    return { standing: 'open', reason, judged: { claim: this.#claim(piece, id, { ...byNobody(), reason }), findings } };
  }

  #resolved(piece: Piece, id: string, found: Found[], own: Use[]): Outcome {
    const owners = new Set(found.map(({ declaration }) => describeOwner(declaration.owner)));
    const reason = `Every name that it takes from ${[...owners].join(', ')} exists.${describeOwn(own)} The code was not run.`;
    // The language's own names come last, since they are the least in doubt.
    const declarations = found.map(({ declaration }) => declaration);
    const isBuiltIn = ({ path }: Declaration): number => Number(path.startsWith('<'));
    const evidence = this.#evidence(declarations.toSorted((a, b) => isBuiltIn(a) - isBuiltIn(b)));
    const claim = this.#claim(piece, id, { ...byCode('supported'), reason, evidence });
    return { standing: 'resolved', reason, judged: { claim, findings: [] } };
  }

  #faulted(piece: Piece, id: string, faults: Missing[]): { claim: Claim; findings: Finding[] } {
    const findings = faults.map((use) => this.#finding('snippet-name-missing', piece, id, use, describe(use)));
    const evidence = this.#evidence(faults.flatMap((use) => this.#grounds(use)));
    const reason = summarize(faults.map(describe));
    return { claim: this.#claim(piece, id, { ...byCode('contradicted'), reason, evidence }), findings };
  }

  /** The declaration of what lacks the name, and that of the nearest real name. */
  #grounds({ name, choices, declaration }: Missing): Declaration[] {
    const nearest = nearestName(name, choices.keys());
    const other = nearest && choices.get(nearest.name)?.();
    return other ? [declaration, other] : [declaration];
  }

  #finding(rule: string, piece: Piece, id: string, use: Missing, message: string): Finding {
    const place = { file: this.#file, ...this.#lines.place(inDocument(piece, use.span)) };
    const nearest = nearestName(use.name, use.choices.keys());
    const change = nearest && { change: { found: use.name, expected: nearest.name } };
    return finding(rule, place, message, { claim: id, evidence: this.#evidence(this.#grounds(use)), ...change });
  }

  #evidence(declarations: Declaration[]): Evidence[] {
    const quoted = new Map<string, Evidence>();
    for (const { path, text, offset } of declarations) {
      if (quoted.size === MAX_EVIDENCE) break;
      const source = this.#saved.get(path) ?? this.#store.save({ path, status: 'ok', text, hash: sha256(text) });
      this.#saved.set(path, source);
      const lineStart = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
      const from = offset - lineStart > MAX_QUOTE / 2 ? offset : lineStart;
      const line = /\S[^\r\n]*/.exec(text.slice(from, from + MAX_QUOTE));
      if (!line) continue;
      const quote = line[0].trimEnd();
      // The run may already hold this file as another reader saved it.
      const start = source.text.startsWith(quote, from + line.index) ? from + line.index : source.text.indexOf(quote);
      if (start !== -1) quoted.set(`${path}:${start}`, evidenceAt(source, { start, end: start + quote.length }));
    }
    return [...quoted.values()];
  }
}
