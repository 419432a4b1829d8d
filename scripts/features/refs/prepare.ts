import { findDocuments } from '../../documents/find.ts';
import { readDocument } from '../../documents/read.ts';
import { tierOf } from '../../evidence/tiers.ts';
import { briefOf } from '../../roles/fact-checker.ts';
import { withoutExcluded } from '../../run/settings.ts';
import { type RunSource, recordOf } from '../../run/sources.ts';
import type { RunContext } from '../../run/workflow.ts';
import type { ParsedDocument } from '../../schema/document.ts';
import { UserError } from '../../schema/errors.ts';
import { plural } from '../../schema/text.ts';
import { narrowToChanges } from './changed.ts';
import { type CheckedDocument, checkDocument } from './check-document.ts';
import { isClaim } from './claim-sentences.ts';
import { auditSections } from './claims-auditor.ts';
import { Examiner } from './examiner/index.ts';
import { remembering } from './examiner/memory.ts';
import { SourceReleaser } from './examiner/release.ts';
import { createLocator } from './locate.ts';
import { planDocument } from './plan.ts';
import type { RefsState } from './state.ts';

export interface RefsInput {
  files: string[];
  audit?: boolean;
  changed?: string;
  bySource?: boolean;
}

const MAX_CLAIMS = 100_000;

function countClaims(documents: ParsedDocument[]): number {
  return documents.reduce((sum, document) => sum + document.sentences.filter(isClaim).length, 0);
}

/** The documents as they are, and the part of each that is to be checked. */
interface Reading {
  read: ParsedDocument[];
  documents: ParsedDocument[];
}

async function readDocuments({ files, changed }: RefsInput, context: RunContext): Promise<Reading> {
  const read: ParsedDocument[] = [];
  for (const path of await withoutExcluded(await findDocuments(files, context.cwd), context)) {
    const document = await readDocument(context.root, path);
    context.keep(document);
    read.push(document);
  }
  return { read, documents: changed ? await narrowToChanges(read, context.root, changed) : read };
}

async function checkDocuments(documents: ParsedDocument[], context: RunContext): Promise<CheckedDocument[]> {
  const examiner = new Examiner(context.sources.run, countClaims(documents));
  let count = 0;
  const nextId = (): string => `c${++count}`;
  const locate = createLocator(context);
  const releaser = new SourceReleaser((source) => examiner.release(source));
  const check = (document: ParsedDocument): Promise<CheckedDocument> =>
    remembering(context.cache, document.file, examiner.examine.bind(examiner), (examine) =>
      checkDocument(document, {
        root: context.root,
        locate: releaser.watchLocating(document, locate),
        examine: releaser.watchExamining(examine),
        nextId,
      }),
    );
  return Promise.all(documents.map(check)).finally(() => examiner.close());
}

function sourcesOf(documents: CheckedDocument[]): RunSource[] {
  const opened = documents.flatMap(({ references }) =>
    references.flatMap(({ located }) => [located.link, located.evidence]),
  );
  return [...new Map(opened.flatMap((open) => (open ? [[open.source.id, open.source]] : []))).values()];
}

/** A `.bib` file, or a reading list: references, with at most a line or two around them. */
export function isBibliography({ format, references, sentences }: ParsedDocument): boolean {
  return format === 'bibtex' || (references.some(({ listed, work }) => listed && work) && sentences.length <= 2);
}

/** Reads the documents' sources, and runs every check that needs no model. */
export async function prepareDocuments(
  { read, documents }: Reading,
  context: RunContext,
  input: Omit<RefsInput, 'files'> = {},
): Promise<RefsState> {
  const { judged, settings } = context;
  const total = countClaims(documents);
  if (total > MAX_CLAIMS)
    throw new UserError(`There are ${total} claims, over the limit of ${MAX_CLAIMS} a run. Check fewer files at once.`);
  const checked = await checkDocuments(documents, context);
  const sources = sourcesOf(checked);
  const skipped = sources.filter((source) => source.status === 'skipped');
  const works = checked.flatMap(({ references }) => references.flatMap(({ located }) => located.work ?? []));
  const isBySection = judged && !input.bySource && countClaims(read) > 0;
  return {
    claims: checked.flatMap(({ claims }) => claims.map(({ claim }) => claim)),
    sources: sources.map((source) => ({
      ...recordOf(source),
      tier: source.url ? tierOf(source.url, settings.tiers) : undefined,
    })),
    findings: checked.flatMap((result) => result.findings),
    notes:
      skipped.length > 0
        ? [`${plural(skipped.length, 'source was', 'sources were')} skipped: ${skipped[0]?.reason}.`]
        : [],
    documents: checked.map((each, index) =>
      planDocument(each, isBySection ? { whole: read[index] as ParsedDocument, sources: context.sources } : undefined),
    ),
    briefs: judged ? sources.filter((source) => source.status === 'ok').map(briefOf) : [],
    sourceLists: Object.fromEntries(
      judged ? checked.map((result) => [result.document.file, sourcesOf([result]).map(({ id }) => id)]) : [],
    ),
    sections: judged ? documents.flatMap(auditSections) : [],
    works: works.length > 0 ? (await import('./works/summary.ts')).summarizeWorks(works) : undefined,
    isBibliography: documents.some(isBibliography),
    audit: input.audit ? (await import('./audit/prepare.ts')).prepareAudit(checked, judged) : undefined,
    changed: input.changed,
  };
}

export async function prepare(input: RefsInput, context: RunContext): Promise<RefsState> {
  return prepareDocuments(await readDocuments(input, context), context, input);
}
