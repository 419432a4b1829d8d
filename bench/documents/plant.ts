import { UserError } from '../../scripts/schema/errors.ts';
import type { Span } from '../../scripts/schema/position.ts';
import type { Case, Fault } from './cases.ts';
import { overlaps, unitsOf } from './units.ts';

export const VARIANTS = ['planted', 'true', 'last'] as const;
export type Variant = (typeof VARIANTS)[number];

export interface PlantedFault extends Fault {
  /** Where the planted words stand. */
  span: Span;
  alsoSpans: Span[];
}

export interface Document {
  text: string;
  faults: PlantedFault[];
}

function spanOf(text: string, words: string): Span {
  const start = text.indexOf(words);
  return { start, end: start + words.length };
}

function faultsOf({ name, faults }: Case, variant: Variant, id?: string): Fault[] {
  if (variant !== 'last') return variant === 'planted' ? faults : [];
  const fault = faults.find((candidate) => candidate.id === id);
  if (!fault) throw new UserError(`Pick a fault of ${name} with --fault: ${faults.map((one) => one.id).join(', ')}.`);
  return [fault];
}

/** The report as a checker gets it, with the place of each fault in it. */
export function plant(testCase: Case, variant: Variant, id?: string): Document {
  const { report } = testCase;
  const faults = faultsOf(testCase, variant, id);
  const edits = faults
    .map((fault) => ({ ...spanOf(report, fault.true), planted: fault.planted }))
    .sort((a, b) => b.start - a.start);
  const text = edits.reduce((sofar, edit) => sofar.slice(0, edit.start) + edit.planted + sofar.slice(edit.end), report);
  const moved = (offset: number): number =>
    edits
      .filter((edit) => edit.end <= offset)
      .reduce((sofar, edit) => sofar + edit.planted.length - (edit.end - edit.start), offset);
  const place = (words: string): Span => {
    const { start, end } = spanOf(report, words);
    return { start: moved(start), end: moved(end) };
  };
  return {
    text,
    faults: faults.map((fault) => ({ ...fault, span: place(fault.true), alsoSpans: (fault.also ?? []).map(place) })),
  };
}

function wordingProblems({ report, faults }: Case): string[] {
  return faults.flatMap((fault, index) => {
    const problems: string[] = [];
    if (faults.findIndex((other) => other.id === fault.id) < index)
      problems.push(`${fault.id} is the id of two faults`);
    if (fault.true === fault.planted) problems.push(`${fault.id} changes nothing`);
    for (const words of [fault.true, ...(fault.also ?? [])]) {
      const count = report.split(words).length - 1;
      if (count !== 1) problems.push(`${fault.id}: "${words}" occurs ${count} times in report.md, and must occur once`);
    }
    return problems;
  });
}

function placeProblems({ report, faults }: Case): string[] {
  const units = unitsOf(report);
  const owners = new Map<Span, string>();
  return faults.flatMap((fault) => {
    const [unit, ...others] = units.filter((candidate) => overlaps(candidate, spanOf(report, fault.true)));
    if (!unit || others.length > 0) return `${fault.id} must stand within one sentence, table row or reference entry`;
    const owner = owners.get(unit);
    owners.set(unit, fault.id);
    return owner ? `${fault.id} shares a sentence with ${owner}` : [];
  });
}

function sourceProblems({ report, sources, faults }: Case): string[] {
  const texts = [report, ...faults.map((fault) => fault.planted)].join('\n');
  const cited = new Set(texts.match(/(?<=sources\/)[\w.-]*\w/g));
  const files = sources.map((source) => source.file);
  return [
    ...[...cited].filter((file) => !files.includes(file)).map((file) => `sources/${file} is cited but not listed`),
    ...files.filter((file) => !cited.has(file)).map((file) => `sources/${file} is listed but not cited`),
    ...files.filter((file, index) => files.indexOf(file) < index).map((file) => `sources/${file} is listed twice`),
  ];
}

export function validate(testCase: Case): void {
  const wording = wordingProblems(testCase);
  const problems = [...(wording.length > 0 ? wording : placeProblems(testCase)), ...sourceProblems(testCase)];
  if (problems.length > 0) throw new UserError(`Mend the case ${testCase.name}:\n  ${problems.join('\n  ')}`);
}
