// The worker thread that examines claims while the main one reads pages. It takes their text from the run's folder.
import type { MessagePort } from 'node:worker_threads';
import type { CitingText } from '../../../claims/checks/quotations.ts';
import { RunSources } from '../../../run/sources.ts';
import { serveJobs } from '../../../system/thread.ts';
import { OpenSource } from '../open-source.ts';
import { type Examination, examine } from './examine.ts';

export type Job = { statement: CitingText; sources: string[] } | { release: string };

export function main(port: MessagePort, start: { version: string; data: RunSources['run'] }): Promise<number> {
  const saved = new RunSources(start.data);
  const opened = new Map<string, OpenSource>();

  function open(id: string): OpenSource {
    const known = opened.get(id);
    if (known) return known;
    const source = saved.get(id);
    if (!source) throw new Error(`The run has no source ${id}`);
    return opened.set(id, new OpenSource(source)).get(id) as OpenSource;
  }

  return serveJobs(port, start.version, (job: Job): Examination | undefined => {
    if ('statement' in job) return examine(job.statement, job.sources.map(open));
    opened.delete(job.release);
    return undefined;
  });
}
