import * as z from 'zod';
import { finding } from '../../report/findings.ts';
import { bySentence, proseOf, sentencesWith, stretchesOf } from '../../roles/prose.ts';
import { unsettled } from '../../roles/results.ts';
import type { Board } from '../../run/board.ts';
import type { Role } from '../../run/role.ts';
import type { ParsedDocument } from '../../schema/document.ts';
import type { Place } from '../../schema/position.ts';
import type { Finding } from '../../schema/report.ts';
import { oneLine } from '../../schema/text.ts';
import { DAY } from '../../system/cache.ts';
import { supportsOf } from './claim-sentences.ts';
import { type AuditSection, placeKey } from './state.ts';

const CITED = ' [cited]';

const Remark = z.object({
  quote: z.string(),
  kind: z.enum(['unsourced', 'overclaim']),
  reason: z.string().default(''),
  softer: z.string().optional().describe('For an overclaim: words to put in place of the quote'),
});
type Remark = z.infer<typeof Remark>;

export function auditSections(document: ParsedDocument): AuditSection[] {
  const sentences = document.sentences.map(({ text, span, line, column, block, citations }, index) => ({
    ...{ id: `t${index}`, text, span, line, column, block },
    section: document.sections[document.blocks[block]?.section ?? -1]?.title,
    cited: supportsOf({ citations }).length > 0,
  }));
  return stretchesOf(sentences).map((stretch) => ({ file: document.file, sentences: stretch }));
}

export const claimsAuditor: Role<AuditSection, { findings: Remark[] }, Record<string, Remark[]>> = {
  name: 'claims-auditor',
  answer: z.object({ findings: z.array(Remark).max(100) }),
  items: ({ sentences }) => sentences.map(({ id, text, cited }) => ({ id, key: [text, cited], lifetimeMs: 182 * DAY })),
  packet: ({ sentences }, kept) => ({
    section: proseOf(sentences, kept, ({ text, cited }) => (cited ? text + CITED : text)),
  }),
  check({ findings }, { sentences }, { kept }) {
    const open = unsettled(sentences, kept);
    const remarks: [string, Remark][] = [];
    const problems: string[] = [];
    for (const remark of findings) {
      const quote = remark.quote.replaceAll(CITED, '');
      const holders = sentencesWith(quote, sentences);
      if (holders.length === 0)
        problems.push(`"${oneLine(quote, 100)}" is not in the section. Copy its words exactly.`);
      const holder = holders.find(
        (sentence) => open.includes(sentence) && !(remark.kind === 'unsourced' && sentence.cited),
      );
      if (holder) remarks.push([holder.id, { ...remark, quote }]);
    }
    // Only an accepted answer shows that the other sentences are fine.
    const settled = problems.length > 0 ? open.filter(({ id }) => remarks.some(([owner]) => owner === id)) : open;
    return { problems, value: bySentence(settled, remarks) };
  },
};

export interface Audit {
  findings: Finding[];
  /** Why each sentence that the auditor read needs no check against a source, by its place. */
  reasons: Map<string, string>;
  complete: boolean;
}

function findingOf({ kind, quote, reason, softer }: Remark, where: Place & { file: string }): Finding {
  const fault = kind === 'unsourced' ? 'cites no source' : 'overclaims';
  const message = `"${oneLine(quote, 160)}" ${fault}${reason && `: ${reason}`}`;
  if (kind === 'unsourced') return finding('unsourced-claim', where, message);
  return finding('overclaim', where, message, softer ? { change: { found: quote, expected: softer } } : {});
}

/** `read` has the places of the sentences that section checkers answered for. */
export function audit(board: Board, sections: AuditSection[], read: Set<string>): Audit {
  const result: Audit = { findings: [], reasons: new Map(), complete: true };
  for (const section of sections) {
    const left = section.sentences
      .map((sentence) => ({ ...sentence, file: section.file }))
      .filter((sentence) => !read.has(placeKey(sentence)));
    // A few cited sentences that a section checker left are not worth another agent.
    if (left.length < section.sentences.length && left.every(({ cited }) => cited)) continue;
    const outcome = board.ask(claimsAuditor, section);
    result.complete &&= outcome.status === 'done';
    for (const sentence of left) {
      const remarks = outcome.value?.[sentence.id];
      if (!remarks) continue;
      result.findings.push(...remarks.map((remark) => findingOf(remark, sentence)));
      const isUnsourced = remarks.some(({ kind }) => kind === 'unsourced');
      result.reasons.set(placeKey(sentence), isUnsourced ? 'It cites no source.' : 'It needs no source.');
    }
  }
  return result;
}
