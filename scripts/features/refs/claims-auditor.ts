import * as z from 'zod';
import { finding } from '../../report/findings.ts';
import { bySentence, type ProseSentence, proseOf, sentencesWith, stretchesOf } from '../../roles/prose.ts';
import { unsettled } from '../../roles/results.ts';
import type { Board } from '../../run/board.ts';
import type { Role } from '../../run/role.ts';
import type { ParsedDocument } from '../../schema/document.ts';
import type { Place } from '../../schema/position.ts';
import type { Finding } from '../../schema/report.ts';
import { oneLine } from '../../schema/text.ts';
import { DAY } from '../../system/cache.ts';

const CITED = ' [cited]';

const Remark = z.object({
  quote: z.string(),
  kind: z.enum(['unsourced', 'overclaim']),
  reason: z.string().default(''),
  softer: z.string().optional().describe('For an overclaim: words to put in place of the quote'),
});
type Remark = z.infer<typeof Remark>;

export interface AuditSection {
  file: string;
  sentences: (ProseSentence & Place & { cited: boolean })[];
}

export function auditSections(document: ParsedDocument): AuditSection[] {
  const sentences = document.sentences.map(({ text, span, line, column, block, citations }, index) => ({
    ...{ id: `t${index}`, text, span, line, column, block },
    section: document.sections[document.blocks[block]?.section ?? -1]?.title,
    cited: citations.length > 0,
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

export function audit(board: Board, sections: AuditSection[]): { findings: Finding[]; complete: boolean } {
  const outcomes = sections.map((section) => ({ section, outcome: board.ask(claimsAuditor, section) }));
  const findings = outcomes.flatMap(({ section, outcome }) =>
    section.sentences.flatMap((sentence) =>
      (outcome.value?.[sentence.id] ?? []).map(({ kind, quote, reason, softer }) => {
        const where = { ...sentence, file: section.file };
        const message = `"${oneLine(quote, 160)}" ${kind === 'unsourced' ? 'cites no source' : 'overclaims'}${reason && `: ${reason}`}`;
        if (kind === 'unsourced') return finding('unsourced-claim', where, message);
        return finding('overclaim', where, message, softer ? { change: { found: quote, expected: softer } } : {});
      }),
    ),
  );
  return { findings, complete: outcomes.every(({ outcome }) => outcome.status === 'done') };
}
