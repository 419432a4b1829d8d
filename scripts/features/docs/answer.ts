import type { RunContext } from '../../run/workflow.ts';
import type { ParsedDocument } from '../../schema/document.ts';
import { listProjectFiles } from '../../sources/code/files.ts';
import { Renames } from './code/renames.ts';
import { Repository } from './code/repository.ts';
import { type Recorded, record } from './record.ts';
import { settle } from './settle.ts';

export type AnswerContext = Pick<RunContext, 'root' | 'sources'>;

export async function settleAnswer(document: ParsedDocument, { root, sources }: AnswerContext): Promise<Recorded> {
  const repository = new Repository(root, await listProjectFiles(root));
  const project = { repository, renames: new Renames(repository) };
  const settled = await settle([{ document, concerns: () => true }], [], project);
  return record(settled.flat(), repository, sources, 'code');
}
