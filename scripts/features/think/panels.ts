import { contentWords } from '../../evidence/words.ts';
import type { Proof } from '../../roles/verifier.ts';
import type { Atom, Panel } from '../../schema/report.ts';
import { locationOf } from '../../schema/source.ts';
import { oneLine, plural } from '../../schema/text.ts';
import type { AtomClaim } from './atom-claim.ts';
import { FINAL } from './graph.ts';
import type { Solution } from './solution.ts';

const KEY_CLAIMS = 5;

/** Of a claim's proofs, an experiment, or else the quote that has most of its words. */
function keyProof({ text, backing }: AtomClaim): Proof | undefined {
  const words = new Set(contentWords(text));
  const shared = ({ evidence }: Proof): number =>
    new Set(contentWords(evidence.quote).filter((word) => words.has(word))).size;
  return backing.find(({ experiment }) => experiment) ?? backing.toSorted((a, b) => shared(b) - shared(a))[0];
}

function evidenceLine(atomClaim: AtomClaim): string[] {
  const { text, judgement } = atomClaim;
  const proof = keyProof(atomClaim);
  if (!proof) return [];
  const { evidence, source } = proof;
  const where = `${locationOf(source)}${evidence.line ? `:${evidence.line}` : ''}${source.dependency ? ` (${source.dependency})` : ''}`;
  const claim = judgement.verdict === 'supported' ? text : (judgement.correction ?? `${judgement.verdict}: ${text}`);
  return [`${oneLine(claim, 200)} ${where} has "${oneLine(evidence.quote, 200)}"`];
}

function changesOf({ best, attempts }: Solution): string {
  if (!best) return 'It has no answer.';
  const count = (standing: AtomClaim['standing']): number =>
    best.claims.filter((claim) => claim.standing === standing).length;
  const changes = [
    ...best.claims.flatMap(({ standing, text }) =>
      standing === 'corrected' ? `corrected "${oneLine(text, 100)}"` : [],
    ),
    ...(count('open') > 0 ? [`left ${plural(count('open'), 'claim')} open`] : []),
    ...(attempts.length > 1 ? [`took ${attempts.length} attempts`] : []),
  ];
  if (changes.length > 0) return `Verification ${changes.join(', and ')}.`;
  return best.claims.length > 0 ? 'Verification changed nothing.' : 'It made no claim of its own.';
}

function stepLine(solution: Solution): string {
  const { atom, best } = solution;
  const confidence = best ? `${best.confidence.level}, ${best.confidence.score}` : 'unsolved';
  return `${atom.id} (${confidence}): ${oneLine(atom.question, 120)} ${changesOf(solution)}`;
}

function atomTable(atoms: Atom[], isDetail: boolean): Panel {
  const rows = atoms.map((atom) => [
    atom.id,
    atom.question,
    atom.answer ?? 'none',
    String(atom.confidence?.score ?? 0),
    String(atom.attempts),
  ]);
  return {
    title: 'Atoms',
    detail: isDetail,
    table: { columns: ['Atom', 'Question', 'Answer', 'Confidence', 'Attempts'], rows },
  };
}

export function panelsOf(atoms: Atom[], solutions: Map<string, Solution>): Panel[] {
  const final = solutions.get(FINAL)?.best;
  const lists = [
    { title: 'Judgement, which no evidence can settle', items: final?.ledger?.judgement ?? [] },
    { title: 'Key evidence', items: (final?.ledger?.grounds ?? []).flatMap(evidenceLine).slice(0, KEY_CLAIMS) },
    { title: 'Steps', items: final ? [...solutions.values()].map(stepLine) : [] },
  ];
  // Without a final answer, the solved atoms are all that the user gets.
  return [atomTable(atoms, final !== undefined), ...lists.filter(({ items }) => items.length > 0)];
}
