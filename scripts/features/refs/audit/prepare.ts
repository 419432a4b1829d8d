import type { ParsedDocument } from '../../../schema/document.ts';
import type { CheckedDocument } from '../check-document.ts';
import { figureTable } from './figures.ts';
import { findClashes, findForecast, findHedgedSource, isHedged, speaksOfFuture } from './leads.ts';
import { linkTable } from './links.ts';
import { checkPrecision } from './precision.ts';
import type { Assertion, AuditState, Passage } from './state.ts';

function proseOf({ file, sentences, blocks, sections }: ParsedDocument): Passage[] {
  const passages: Passage[] = [];
  for (const [index, { text, context, span, line, column, block }] of sentences.entries()) {
    const section = blocks[block]?.section ?? 0;
    if (passages.at(-1)?.section !== section)
      passages.push({ title: sections[section]?.title ?? '', section, sentences: [] });
    passages.at(-1)?.sentences.push({ id: `t${index}`, file, text, context, span, line, column });
  }
  return passages;
}

/** Claims that have passages to be compared with, and forecasts that have none. */
function assertionsOf({ document, claims }: CheckedDocument, number: number): Assertion[] {
  const claimOf = new Map(claims.map(({ sentence, claim }) => [sentence.span.start, claim]));
  return document.sentences.flatMap((sentence, index): Assertion[] => {
    const { text, context, span, line, column, quoted } = sentence;
    const claim = claimOf.get(span.start);
    const statement = { file: document.file, text, context, span, line, column };
    if (quoted) return [];
    if (claim) {
      const { id, passages } = claim;
      const lead = isHedged(text)
        ? undefined
        : findHedgedSource(
            text,
            passages.map((passage) => passage.text),
          );
      return passages.length > 0 ? [{ ...statement, id, passages, lead }] : [];
    }
    if (!speaksOfFuture(text) || isHedged(text)) return [];
    return [{ ...statement, id: `u${number}-${index}`, passages: [], lead: findForecast(text) }];
  });
}

/** All of an audit that needs no model. */
export function prepareAudit(documents: CheckedDocument[], judged: boolean): AuditState {
  const precision = checkPrecision(documents);
  const prose = documents.map(({ document }) => proseOf(document));
  return {
    tables: { links: linkTable(documents), precision: precision.panel, figures: figureTable(documents) },
    findings: precision.findings,
    hasProse: prose.some((passages) => passages.length > 0),
    assertions: documents.flatMap(assertionsOf).filter(({ lead }) => judged || lead),
    prose: judged ? prose : [],
    clashes: prose.flatMap(findClashes),
  };
}
