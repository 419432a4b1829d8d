import { matchQuote } from '../evidence/quote.ts';
import { indexText } from '../evidence/source-text.ts';
import { type Evidence, NEEDS_EVIDENCE, type Report, type Summary } from '../schema/report.ts';
import type { SavedSource } from '../schema/source.ts';
import { oneLine } from '../schema/text.ts';
import { sha256 } from '../system/hash.ts';
import { summarize } from './build.ts';
import { groupBy } from './group.ts';

function quotesBySource(report: Report): Map<string, { owner: string; quote: string }[]> {
  const quotes: { source: string; owner: string; quote: string }[] = [];
  const add = (owner: string, evidence: Evidence[] = []): void => {
    for (const { source, quote } of evidence) quotes.push({ source, owner, quote });
  };
  for (const claim of report.claims) add(`Claim ${claim.id}`, claim.evidence);
  for (const finding of report.findings) add(`The finding at ${finding.file}:${finding.line}`, finding.evidence);
  return groupBy(quotes, ({ source }) => source);
}

/** All that is wrong with a report: its tally, its verdicts without evidence, and quotes that their saved sources lack. */
export function findReportProblems(report: Report, savedSource: (id: string) => SavedSource | undefined): string[] {
  const problems: string[] = [];
  for (const [name, count] of Object.entries(summarize(report.claims))) {
    const stated = report.summary[name as keyof Summary];
    if (stated !== count) problems.push(`The summary says ${stated} ${name}, and the claims add up to ${count}.`);
  }
  for (const { id, verdict, evidence, calculations } of report.claims) {
    if (NEEDS_EVIDENCE.includes(verdict) && evidence.length === 0 && !calculations?.length)
      problems.push(`Claim ${id} is ${verdict} with no evidence.`);
  }

  for (const { id, output } of report.experiments ?? []) {
    const source = report.sources.find(({ path }) => path === `run:${id}`);
    if (!source || savedSource(source.id)?.text !== output)
      problems.push(`The output of run:${id} is not the saved one.`);
  }

  const listed = new Map(report.sources.map((source) => [source.id, source]));
  for (const [id, quotes] of quotesBySource(report)) {
    const record = listed.get(id);
    const saved = record && savedSource(id);
    if (!saved) {
      problems.push(`${quotes[0]?.owner} quotes ${id}, which the run did not save or the report does not list.`);
      continue;
    }
    const name = saved.url ?? saved.path;
    if (record.hash && record.hash !== sha256(saved.text))
      problems.push(`The saved text of ${name} has changed since the report.`);
    const text = indexText(saved.text);
    for (const { owner, quote } of quotes) {
      if (!saved.text.includes(quote) && !('span' in matchQuote(quote, text))) {
        problems.push(`${owner} quotes "${oneLine(quote, 120)}", which is not in ${name}.`);
      }
    }
  }
  return problems;
}
