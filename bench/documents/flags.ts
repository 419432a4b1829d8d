import { createHash } from 'node:crypto';
import * as z from 'zod';
import { UserError } from '../../scripts/schema/errors.ts';
import type { Span } from '../../scripts/schema/position.ts';
import { type Finding, Report } from '../../scripts/schema/report.ts';
import { readJson } from './json.ts';
import { locate } from './quotes.ts';
import { overlaps, unitsOf } from './units.ts';

export interface Flag {
  message: string;
  /** Where it stands: several places for a quote that is not unique, and none when that cannot be told. */
  places: Span[];
}

/** What either checker said, in one form. */
export interface Answer {
  flags: Flag[];
  allClear: boolean;
  unchecked: number;
  unverifiable: number;
}

const PlainAnswer = z.array(z.object({ quote: z.string(), problem: z.string() }));

export function fromPlainAgent(text: string, entries: z.infer<typeof PlainAnswer>): Answer {
  const flags = entries.map(({ quote, problem }) => {
    const places = locate(text, quote);
    return { places, message: places.length > 0 ? problem : `"${quote}": ${problem}` };
  });
  return { flags, allClear: flags.length === 0, unchecked: 0, unverifiable: 0 };
}

/** A line with no column is a place only when it holds a single sentence. */
function placesOnLine(text: string, { line, column }: Finding): Span[] {
  const found = [...text.matchAll(/^.*$/gm)][line - 1];
  if (!found) return [];
  if (column) return [{ start: found.index + column - 1, end: found.index + column }];
  const units = unitsOf(text).filter((unit) =>
    overlaps(unit, { start: found.index, end: found.index + found[0].length }),
  );
  return units.length === 1 ? units : [];
}

export function fromCorroborate(text: string, report: Report): Answer {
  const hash = createHash('sha256').update(text).digest('hex');
  const document = report.documents.find((candidate) => candidate.hash === hash);
  if (!document) throw new UserError(`Run ${report.run} checked another text. Give its case, --variant and --fault.`);
  const placesOf = (finding: Finding): Span[] => {
    if (finding.file !== document.file) return [];
    const span = finding.span ?? report.claims.find(({ id }) => id === finding.claim)?.span;
    return span ? [span] : placesOnLine(text, finding);
  };
  const flags = report.findings
    .filter(({ severity }) => severity !== 'info')
    .map((finding) => ({ message: `${finding.rule}: ${finding.message}`, places: placesOf(finding) }));
  const { unchecked, unverifiable } = report.summary;
  return { flags, allClear: report.outcome === 'clean', unchecked, unverifiable };
}

export function readAnswer(text: string, path: string): Answer {
  const isPlain = Array.isArray(readJson(path, z.unknown()));
  return isPlain ? fromPlainAgent(text, readJson(path, PlainAnswer)) : fromCorroborate(text, readJson(path, Report));
}
