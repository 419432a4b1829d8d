import { relative, resolve } from 'node:path';
import { exitCodeOf } from '../report/exit.ts';
import { renderReport } from '../report/formats.ts';
import { renderHandout } from '../run/drivers/handout.ts';
import type { Handout } from '../run/drivers/handout-schema.ts';
import { RunSources } from '../run/sources.ts';
import { openRun, type Run, readDocumentBlocks, readDocumentText } from '../run/store.ts';
import type { Report } from '../schema/report.ts';
import { realPath } from '../system/paths.ts';
import type { View } from './operation.ts';

/** Reads each of a run's saved sources once. */
export function sourceTextsOf(run: Run): (id: string) => string | undefined {
  const sources = new RunSources(run);
  const texts = new Map<string, string | undefined>();
  return (id) => {
    if (!texts.has(id)) texts.set(id, sources.get(id)?.text);
    return texts.get(id);
  };
}

export async function renderResult(result: Report | Handout, view: View): Promise<string> {
  if (!('claims' in result)) return renderHandout(result);
  const run = openRun(view.cwd, result.run);
  const cwd = realPath(view.cwd);
  return renderReport(result, view.format, {
    full: view.full,
    color: view.color,
    displayPath: (file) => (file.startsWith('<') ? file : relative(cwd, resolve(run.root, file))),
    documentText: (file) => readDocumentText(run, file),
    documentBlocks: (file) => readDocumentBlocks(run, file),
    sourceText: sourceTextsOf(run),
  });
}

export function resultExitCode(result: Report | Handout, view: View): number {
  return 'claims' in result ? exitCodeOf(result, view.failOn) : 0;
}
