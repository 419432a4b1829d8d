// A quote from an experiment's output, as evidence.
import { computedParts, hasWhole } from '../evidence/script-output.ts';
import { indexText } from '../evidence/source-text.ts';
import { findQuote } from '../run/evidence.ts';
import { mayExperiment, readExperiment } from '../run/experiments.ts';
import { type Reach, type RunSource, type RunSources, recordOf, sourceId } from '../run/sources.ts';
import type { Experiment } from '../schema/experiment.ts';
import type { Span } from '../schema/position.ts';
import type { Evidence, ReportSource } from '../schema/report.ts';
import { oneLine } from '../schema/text.ts';

/** What whoever weighs a quote must know of the experiment that printed it. */
export interface QuotedExperiment extends Pick<Experiment, 'files' | 'command' | 'exitCode' | 'stoppedBy'> {
  /** The parts of the quote that the script does not itself contain. */
  computed: string[];
}

export interface ExperimentProof {
  evidence: Evidence;
  source: ReportSource;
  surrounding: string;
  experiment: QuotedExperiment;
}

export const namesExperiment = (location: string): boolean => location.trim().startsWith('run:');

/** Output is often all signs, such as `[]`, which the matcher of prose does not see. */
function findOutput(source: RunSource, quote: string): Span | { problem: string } {
  let start = 0;
  for (const line of quote.includes('\n') ? [source.text] : source.text.split('\n')) {
    if (hasWhole(line, quote))
      return { start: start + line.indexOf(quote), end: start + line.indexOf(quote) + quote.length };
    start += line.length + 1;
  }
  const found = findQuote(source, indexText(source.text), quote);
  return 'problem' in found
    ? { problem: `${found.problem} Only its output can be quoted, and not its exit code.` }
    : found;
}

/** A value means nothing without its label, and a label nothing without its value. */
function wholeLines(text: string, { start, end }: Span): string {
  const last = text.indexOf('\n', end);
  return text.slice(text.lastIndexOf('\n', start) + 1, last === -1 ? undefined : last).trim();
}

export function proveByExperiment(
  location: string,
  quote: string,
  { reach, sources }: { reach: Reach; sources: RunSources },
): ExperimentProof | { problem: string } {
  const name = location.trim();
  if (!mayExperiment(reach, sources.run))
    return { problem: `Experiments are off for this task, so ${name} is no source.` };
  const experiment = readExperiment(sources.run, name);
  const source = experiment && sources.get(sourceId(name));
  if (!experiment || !source)
    return { problem: `There is no experiment ${name}. Use the id that run_experiment gave.` };
  if (!quote.trim()) return { problem: `An exit code alone shows nothing. Quote a result that ${name} printed.` };

  const span = findOutput(source, quote.trim());
  if ('problem' in span) return span;
  if (computedParts(source.text.slice(span.start, span.end), experiment).length === 0)
    return {
      problem: `"${oneLine(quote, 100)}" only repeats what the script of ${name} says, so it shows nothing. Quote a value that the run worked out and the script does not contain, or a test runner's own verdict.`,
    };
  const lines = wholeLines(source.text, span);
  const { files, command, exitCode, stoppedBy } = experiment;
  return {
    evidence: { source: source.id, quote: lines },
    source: recordOf(source),
    surrounding: lines,
    experiment: { files, command, exitCode, stoppedBy, computed: computedParts(lines, experiment) },
  };
}
