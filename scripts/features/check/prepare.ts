import { resolve } from 'node:path';
import * as z from 'zod';
import { checkStatement } from '../../claims/checks/assertion.ts';
import { findDocuments } from '../../documents/find.ts';
import { parseDocument, readDocument } from '../../documents/read.ts';
import { indexText } from '../../evidence/source-text.ts';
import { finding } from '../../report/findings.ts';
import { briefOf } from '../../roles/fact-checker.ts';
import { readStdinText } from '../../run/input.ts';
import { type RunSource, recordOf } from '../../run/sources.ts';
import type { RunContext } from '../../run/workflow.ts';
import type { ParsedDocument } from '../../schema/document.ts';
import { UserError } from '../../schema/errors.ts';
import { isWebAddress } from '../../schema/source.ts';
import { dateOf } from '../../schema/text.ts';
import { readGivenFile } from '../../sources/file.ts';
import { namedPath } from '../../sources/named-path.ts';
import { projectPath, realPath } from '../../system/paths.ts';
import { planReading } from './by-section.ts';
import { closestPassages } from './closest.ts';
import { sentencesOf } from './sentences.ts';
import type { CheckState } from './state.ts';

const USUAL_MAX_CLAIMS = 25;

export const Input = z.object({
  file: z.string().describe('a file, or - to read the text from stdin'),
  source: z.array(z.string()).optional().describe('check only against these files, folders or globs, with no network'),
  transcript: z
    .string()
    .optional()
    .describe("the session that claims of work are about (default for stdin: this project's latest)"),
  strict: z.boolean().default(false).describe('support needs two independent sources, one of them primary'),
  recencyDays: z
    .number()
    .int()
    .min(1)
    .optional()
    .describe('how new the evidence for a volatile claim must be (default: 30)'),
  maxClaims: z
    .number()
    .int()
    .min(1)
    .optional()
    .describe('how many claims to verify; the rest are listed as unchecked (default: 25, or all with --source)'),
  draft: z.boolean().default(false).describe('the text is a draft answer: repair it, and give the clean answer'),
  request: z.string().optional().describe('with --draft: the request that the draft answers'),
});
export type Input = z.infer<typeof Input>;

async function readText(file: string, context: RunContext): Promise<ParsedDocument> {
  if (file !== '-') return readDocument(context.root, resolve(realPath(context.cwd), file));
  const text = await readStdinText(context);
  if (!text.trim()) throw new UserError('There is no text on stdin. Pipe the text in, or name a file.');
  return parseDocument(text, '<stdin>', 'markdown');
}

async function readGiven(paths: string[], checked: string, { root, cwd, sources }: RunContext): Promise<RunSource[]> {
  const address = paths.find(isWebAddress);
  if (address)
    throw new UserError(
      `--source takes files, and makes no request. Save the page first: corroborate fetch ${address} --output page.txt`,
    );
  // A text is no evidence for itself, though a folder of sources may hold it.
  const files = (await findDocuments(paths, cwd)).filter((path) => realPath(path) !== realPath(resolve(root, checked)));
  if (files.length === 0)
    throw new UserError(
      '--source names only the text that is being checked. Name the documents that it is drawn from.',
    );
  return Promise.all(
    files.map(async (path) => sources.save(await readGivenFile(namedPath(root, path), projectPath(root, path)))),
  );
}

export async function prepare(input: Input, context: RunContext): Promise<CheckState> {
  if (input.request !== undefined && !input.draft)
    throw new UserError('--request is the request that a draft answers. Add --draft, or leave it out.');
  if (input.transcript !== undefined && input.source)
    throw new UserError('--source checks a text against those documents alone. Leave out --transcript, or --source.');
  const document = await readText(input.file, context);
  context.keep(document);
  const { settings } = context;
  const state: CheckState = {
    file: document.file,
    sentences: sentencesOf(document, 'c'),
    policy: {
      today: dateOf(new Date()),
      strict: input.strict,
      recencyDays: input.recencyDays ?? settings.recencyDays ?? 30,
      tiers: settings.tiers,
    },
    maxClaims: input.maxClaims ?? USUAL_MAX_CLAIMS,
    findings: [],
    draft: input.draft ? { text: document.text, request: input.request } : undefined,
  };
  if (!input.source) {
    // The parsers load only to start a run, and not for each of its tasks.
    const { prepareRoutes } = await import('./routes/prepare.ts');
    const origin = { isStdin: input.file === '-', transcript: input.transcript };
    return { ...state, ...(await prepareRoutes(document, origin, context)) };
  }

  const sources = await readGiven(input.source, document.file, context);
  const readable = sources
    .filter(({ status }) => status === 'ok')
    .map((source) => ({ id: source.id, source, text: indexText(source.text) }));
  const unread = sources.filter(({ status }) => status !== 'ok');
  const { file, sentences } = state;
  const given = { sources: sources.map(recordOf), briefs: readable.map(({ source }) => briefOf(source)) };
  const examined: CheckState = {
    ...state,
    sentences: sentences.map((sentence) => ({ ...sentence, passages: closestPassages(sentence.text, readable) })),
    findings: [
      ...unread.map(({ id, path, status, reason }) =>
        finding('source-unavailable', { file, line: 1 }, `${path} is ${status}: ${reason}`, { source: id }),
      ),
      ...sentences.flatMap((sentence) =>
        checkStatement({ ...sentence, file, uncited: true, allRead: unread.length === 0 }, readable),
      ),
    ],
    maxClaims: input.maxClaims ?? Number.MAX_SAFE_INTEGER,
  };
  // Choosing the most important claims takes the extractor's ranking.
  const isRead = context.judged && readable.length > 0 && sentences.length <= examined.maxClaims;
  const reading = isRead ? planReading(document, examined, given, context.sources) : undefined;
  const code = document.blocks.flatMap(({ kind, line, text }) => (kind === 'code' ? { line, text } : []));
  return { ...examined, given: { ...given, reading, code } };
}
