import { resolve } from 'node:path';
import { countLeading, mergeSpans, overlaps } from '../../documents/positions.ts';
import { readDocument } from '../../documents/read.ts';
import { groupBy } from '../../report/group.ts';
import type { RunContext } from '../../run/workflow.ts';
import type { Coverage, Finding } from '../../schema/report.ts';
import { dateOf, plural } from '../../schema/text.ts';
import { listProjectFiles } from '../../sources/code/files.ts';
import { planChecks } from './checker/plan.ts';
import { exampleRunner } from './checks/examples/run.ts';
import { packageCheck } from './checks/packages.ts';
import { branchCheck } from './checks/revisions.ts';
import { Renames } from './code/renames.ts';
import { Repository } from './code/repository.ts';
import { findInCode } from './code/search.ts';
import { glossarySpan } from './glossary.ts';
import type { Depth, Input } from './input.ts';
import { placer } from './places.ts';
import { record } from './record.ts';
import { readScope, type Subject } from './scope.ts';
import { settle } from './settle.ts';
import { type DocSentence, type DocsState, depthKey, partId } from './state.ts';

function sentencesOf({ document, comments, concerns }: Subject, { cache }: RunContext): DocSentence[] {
  const { file, sentences, blocks, sections } = document;
  const place = placer(document.text);
  return sentences
    .filter(({ line, text }) => concerns(line, text))
    .map(({ text, block, span, line, column }) => {
      const comment = comments?.[countLeading(comments, ({ end }) => end <= span.start)];
      const last = comment && place({ start: comment.end - 1, end: comment.end }).line;
      return {
        ...{ id: partId(file, span.start), file, text, block, span, line, column },
        section: comment ? file : sections[blocks[block]?.section ?? 0]?.title,
        hidden: comment && last ? { file, lines: [place(comment).line, last] } : { file },
        code: comment && document.text.slice(comment.end, comment.end + 200).trim(),
        depth: cache.get<Depth>(depthKey({ file, text })),
      };
    });
}

async function glossaryPlace(
  repository: Repository,
  context: RunContext,
  notes: string[],
): Promise<DocsState['glossary']> {
  const file = ['CLAUDE.md', 'AGENTS.md'].find((name) => repository.read(name) !== undefined);
  if (!file) {
    notes.push('A glossary needs a CLAUDE.md or AGENTS.md to go into. Create one, and run again.');
    return undefined;
  }
  const document = await readDocument(context.root, resolve(context.root, file));
  context.keep(document);
  return { file, ...placer(document.text)(glossarySpan(document.text)) };
}

/** Code checks a name or a path, never its whole sentence. So with no model, only a faulted sentence is not open. */
function coverageByCode(subjects: Subject[], findings: Finding[]): Coverage {
  const errors = groupBy(
    findings.filter(({ severity }) => severity === 'error'),
    ({ file }) => file,
  );
  const standings = subjects.flatMap(({ document: { file, sentences }, concerns }) => {
    const faulted = mergeSpans(errors.get(file)?.flatMap(({ span }) => span ?? []) ?? []);
    return sentences.filter(({ line, text }) => concerns(line, text)).map(({ span }) => overlaps(faulted, span));
  });
  const checked = standings.filter(Boolean).length;
  return { sentences: standings.length, checked, setAside: 0, open: standings.length - checked };
}

function noModelNote(files: number, candidates: number): string {
  const suspected = candidates > 0 ? `, and ${plural(candidates, 'suspected fault')},` : '';
  const advice = 'use /verify-docs, or add --agent claude';
  return `Code checked ${plural(files, 'file')}. Claims about behaviour${suspected} need a model: ${advice}.`;
}

/** These flags choose among claims that the extractor has listed by id and category. */
const choosesClaims = ({ list, skip, mode }: Input): boolean => list || skip.length > 0 || mode === 'external';

export async function prepare(input: Input, context: RunContext): Promise<DocsState> {
  const { root, sources } = context;
  const repository = new Repository(root, await listProjectFiles(root));
  const project = { repository, renames: new Renames(repository) };
  const notes: string[] = [];
  const { subjects, changes } = await readScope(input, context, repository, notes);
  const checks = [
    packageCheck(async () => (await sources.reader()).http),
    ...(input.changed || input.uncommitted ? [branchCheck(input.changed)] : []),
    ...(input.runExamples ? [exampleRunner(input.exampleTimeout)] : []),
  ];
  const settled = await settle(subjects, checks, project);
  const recorded = record(settled.flat(), repository, sources);
  const { findings } = recorded;
  const isPlanned = context.judged && !choosesClaims(input);
  const plan = isPlanned ? await planChecks({ input, subjects, repository, sources, findings, changes }) : undefined;
  const planned = new Set(plan?.tasks.flatMap(({ sections }) => sections.map(({ file }) => file)));
  const sentences: DocSentence[][] = [];
  const glossary = input.glossary ? await glossaryPlace(repository, context, notes) : undefined;
  for (const [index, subject] of subjects.entries()) {
    const own = settled[index] ?? [];
    const prose = context.judged ? sentencesOf(subject, context) : [];
    const isKept = subject.document.file === glossary?.file;
    const isRead = !subject.comments || own.length + prose.length > 0 || planned.has(subject.document.file);
    if (!isKept && isRead) context.keep(subject.document);
    sentences.push(prose);
  }
  if (subjects.length === 0) notes.push('No document is in scope. Name one, or add --comments.');
  else if (!context.judged) notes.push(noModelNote(subjects.length, recorded.candidates.length));
  const hasBenchmarks =
    [...repository.files].some((file) => /bench|\bperf\b|jmh/i.test(file)) ||
    (await findInCode('testing.B', repository)) !== undefined;
  return {
    input,
    today: dateOf(new Date()),
    ...recorded,
    candidates: context.judged ? recorded.candidates : undefined,
    coverage: context.judged ? undefined : coverageByCode(subjects, findings),
    plan,
    notes,
    sentences: sentences.flat(),
    hasBenchmarks,
    glossary,
  };
}
