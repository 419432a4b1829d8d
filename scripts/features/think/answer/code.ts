import { type CheckedSnippets, checkSnippets } from '../../../claims/snippets/index.ts';
import { parseDocument } from '../../../documents/read.ts';
import { type SnippetRun, snippetRunner } from '../../../roles/snippet-runner.ts';
import type { Board } from '../../../run/board.ts';
import type { RunSources } from '../../../run/sources.ts';
import { FINAL } from '../graph.ts';

/** Each costs an agent. Further blocks stay open. */
const MAX_RUNS = 3;
const PLAIN_OUTPUT = ['text', 'txt', 'output', 'log'];

export interface CodeBlock {
  code: string;
  language: string;
  line: number;
}

/** A block, and what came of running it. `id` is that of its claim. */
export type BlockRun = Pick<CodeBlock, 'code'> & SnippetRun & { id: string };

export function blocksOf(answer: string): CodeBlock[] {
  return parseDocument(answer, FINAL, 'markdown')
    .blocks.filter(({ kind, text }) => kind === 'code' && text.trim())
    .map(({ text, language = '', line }) => ({ code: text.trim(), language, line }));
}

export const isPlainOutput = ({ language }: CodeBlock): boolean => PLAIN_OUTPUT.includes(language);

/** Looks up the names of the answer's code blocks in the installed packages. Inline code goes with its sentence. */
export async function checkNames(answer: string, sources: RunSources): Promise<CheckedSnippets> {
  const all = await checkSnippets({
    root: sources.run.root,
    text: answer,
    file: FINAL,
    sources,
    idPrefix: `${FINAL}.code`,
  });
  const snippets = all.snippets.filter(({ kind }) => kind === 'block');
  const isOwn = (id?: string): boolean => snippets.some(({ claim }) => claim === id);
  const claims = all.claims.filter(({ id }) => isOwn(id));
  return {
    snippets,
    claims,
    findings: all.findings.filter(({ claim }) => isOwn(claim)),
    sources: all.sources.filter(({ id }) => claims.some((claim) => claim.sources.includes(id))),
  };
}

export async function inventedNames(answer: string, sources: RunSources): Promise<string[]> {
  const { findings } = await checkNames(answer, sources);
  return findings.flatMap(({ severity, message }) =>
    severity === 'error' ? `In the code of "answer": ${message}` : [],
  );
}

/** Has each block of a draft run. Undefined until every runner has ended. */
export function runBlocks(board: Board, question: string, answer: string, round: number): BlockRun[] | undefined {
  const asked = blocksOf(answer)
    .filter((block) => !isPlainOutput(block))
    .slice(0, MAX_RUNS)
    .map(({ code, language }) => ({
      code,
      outcome: board.ask(snippetRunner, { question, answer, code, language }, round),
    }));
  if (asked.some(({ outcome }) => outcome.status === 'pending')) return undefined;
  return asked.flatMap(({ code, outcome }, index) =>
    outcome.status === 'done' ? { ...outcome.value, code, id: `run${index + 1}` } : [],
  );
}
