import * as z from 'zod';
import { matchQuote } from '../../../evidence/quote.ts';
import { indexText } from '../../../evidence/source-text.ts';
import { finding } from '../../../report/findings.ts';
import type { Board } from '../../../run/board.ts';
import type { Role } from '../../../run/role.ts';
import { oneLine, plural } from '../../../schema/text.ts';
import { DAY } from '../../../system/cache.ts';
import type { AuditSentence, AuditState, Passage } from './state.ts';
import { type AuditPart, placeOf, table } from './table.ts';

/** A task reads two parts, and every two parts of a document meet in one. */
const PART_CHARACTERS = 40_000;
const MAX_PARTS = 6;

const Side = z.object({ sentence: z.string().describe("The sentence's id"), quote: z.string() });
const Remark = z.object({ first: Side, second: Side, reason: z.string().default('') });
type Remark = z.infer<typeof Remark>;

interface Excerpt {
  title: string;
  section: number;
  sentences: Pick<AuditSentence, 'id' | 'text' | 'context'>[];
}

export const consistencyAuditor: Role<{ sections: Excerpt[] }, { contradictions: Remark[] }, Remark[]> = {
  name: 'consistency-auditor',
  answer: z.object({ contradictions: z.array(Remark).max(50) }),
  memory: { lifetimeMs: () => 182 * DAY },
  packet: ({ sections }) => ({ sections: sections.map(({ title, sentences }) => ({ title, sentences })) }),
  check({ contradictions }, { sections }, { kept = [] }) {
    const texts = new Map(sections.flatMap(({ sentences }) => sentences.map(({ id, text }) => [id, text])));
    const problemsOf = ({ first, second }: Remark): string[] => {
      if (first.sentence === second.sentence) return [`${first.sentence} is on both sides. Name two sentences.`];
      return [first, second].flatMap(({ sentence, quote }) =>
        'span' in matchQuote(quote, indexText(texts.get(sentence) ?? ''))
          ? []
          : `"${oneLine(quote, 100)}" is not in sentence ${sentence}. Give the right id, and copy the words exactly.`,
      );
    };
    const sound = contradictions.filter((remark) => problemsOf(remark).length === 0);
    return { problems: contradictions.flatMap(problemsOf), value: [...kept, ...sound] };
  },
};

function partsOf(prose: Passage[]): Excerpt[][] {
  const parts: Excerpt[][] = [];
  let size = Number.POSITIVE_INFINITY;
  for (const { title, section, sentences } of prose) {
    for (const { id, text, context } of sentences) {
      if (size > PART_CHARACTERS) {
        parts.push([]);
        size = 0;
      }
      const part = parts.at(-1) ?? [];
      if (part.at(-1)?.section !== section) part.push({ title, section, sentences: [] });
      part.at(-1)?.sentences.push({ id, text, context });
      size += text.length + (context?.length ?? 0);
    }
  }
  return parts;
}

interface Contradiction {
  earlier: AuditSentence;
  later: AuditSentence;
  reason: string;
}

function readDocument(board: Board, prose: Passage[]): { found: Contradiction[]; isWhole: boolean } {
  const sentences = new Map(prose.flatMap((passage) => passage.sentences.map((sentence) => [sentence.id, sentence])));
  if (sentences.size < 2) return { found: [], isWhole: true };
  const all = partsOf(prose);
  const parts = all.slice(0, MAX_PARTS);
  const pairs =
    parts.length === 1 ? parts : parts.flatMap((part, at) => parts.slice(at + 1).map((other) => [...part, ...other]));
  const outcomes = pairs.map((sections) => board.ask(consistencyAuditor, { sections }));
  const found = new Map<string, Contradiction>();
  for (const { first, second, reason } of outcomes.flatMap(({ value }) => value ?? [])) {
    const [earlier, later] = [first, second]
      .flatMap((side) => sentences.get(side.sentence) ?? [])
      .sort((a, b) => a.span.start - b.span.start);
    if (earlier && later) found.set(`${earlier.id} ${later.id}`, { earlier, later, reason });
  }
  return {
    found: [...found.values()],
    isWhole: all.length === parts.length && outcomes.every(({ status }) => status === 'done'),
  };
}

export function auditContradictions(board: Board, { prose, clashes }: AuditState): AuditPart {
  const documents = prose.map((passages) => ({
    file: passages[0]?.sentences[0]?.file,
    ...readDocument(board, passages),
  }));
  const found = documents.flatMap((document) => document.found);
  const open = documents.filter(({ isWhole }) => !isWhole).map(({ file }) => file);
  const leads = clashes.filter(
    ([earlier, later]) =>
      (!board.judged || open.includes(earlier.file)) &&
      !found.some((known) => placeOf(known.earlier) === placeOf(earlier) && known.later.id === later.id),
  );
  const rowOf = (a: AuditSentence, b: AuditSentence, result: string): string[] => [
    placeOf(a),
    a.text,
    placeOf(b),
    b.text,
    result,
  ];
  const rows = [
    ...found.map(({ earlier, later, reason }) => rowOf(earlier, later, reason || 'contradiction')),
    ...leads.map(([earlier, later]) => rowOf(earlier, later, 'possible, not judged')),
  ];
  const findings = found.map(({ earlier, later, reason }) =>
    finding(
      'self-contradiction',
      later,
      `"${oneLine(later.text, 160)}" contradicts line ${earlier.line}, "${oneLine(earlier.text, 160)}"${reason && `: ${reason}`}`,
    ),
  );
  const text = board.judged
    ? `${plural(found.length, 'contradiction')} found.${open.length > 0 ? ` Not checked in full: ${open.join(', ')}.` : ''}`
    : 'Not checked: no model was asked. Code lists only sentences that differ in nothing but a figure or a "not".';
  const panel = table('Contradictions between sections', text, ['Where', 'Says', 'But', 'Says', 'Result'], rows);
  return { panel, findings, isComplete: board.judged && open.length === 0 };
}
