import { finding } from '../../report/findings.ts';
import type { Span } from '../../schema/position.ts';
import type { Claim, Finding, ReportSource } from '../../schema/report.ts';
import { oneLine } from '../../schema/text.ts';
import type { DocsState } from './state.ts';

const HEADING = '## Verified facts';
const MAX_FACTS = 15;

/** An earlier glossary, or else the end of the text. */
export function glossarySpan(text: string): Span {
  const match = new RegExp(`\\n${HEADING}\\r?\\n\\r?\\n(?:- .*\\r?\\n)*`).exec(text);
  return match ? { start: match.index, end: match.index + match[0].length } : { start: text.length, end: text.length };
}

export function offerGlossary(place: DocsState['glossary'], claims: Claim[], sources: ReportSource[]): Finding[] {
  const paths = new Map(sources.map(({ id, path }) => [id, path]));
  const facts = claims
    .filter(
      ({ verdict, decidedBy, category = '', file }) =>
        verdict === 'supported' &&
        file !== place?.file &&
        (decidedBy === 'model' || /^(?:default|script|version|variable)$/.test(category)),
    )
    .sort((a, b) => Number(b.decidedBy === 'model') - Number(a.decidedBy === 'model'))
    .flatMap(({ text, evidence: [first] }) =>
      first?.line ? `- ${oneLine(text.replace(/^[-*$] /, ''), 200)} (\`${paths.get(first.source)}\`)\n` : [],
    );
  if (!place || facts.length === 0) return [];
  const replacement = `\n${HEADING}\n\n${[...new Set(facts)].slice(0, MAX_FACTS).join('')}`;
  return [
    finding('glossary-offer', place, `Verified facts can be added to ${place.file}.`, {
      fix: { span: place.span, replacement, title: 'Add the verified facts' },
    }),
  ];
}
