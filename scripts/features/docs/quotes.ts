import * as z from 'zod';
import { namesExperiment, proveByExperiment } from '../../roles/experiment-proof.ts';
import { textual } from '../../roles/results.ts';
import { evidenceAt } from '../../run/evidence.ts';
import { readWithin } from '../../run/reach.ts';
import { type Reach, type RunSource, type RunSources, recordOf } from '../../run/sources.ts';
import type { Span } from '../../schema/position.ts';
import type { Evidence, ReportSource } from '../../schema/report.ts';
import { oneLine } from '../../schema/text.ts';
import { readProjectFile } from '../../sources/code/files.ts';
import { saved } from '../../sources/outcome.ts';
import { sha256 } from '../../system/hash.ts';
import { languageOf } from './code/languages/index.ts';
import { readOutline } from './code/outline.ts';
import { isAuxiliary, isProse } from './code/repository.ts';
import { blank } from './page.ts';
import { placer } from './places.ts';

/** The name by which a checker reads and quotes the change under review. */
export const DIFF = '<diff>';

export const CodeQuote = z.object({
  source: z.string().describe('PATH:LINE, or PATH:FROM-TO for up to 80 lines'),
  quote: textual(z.string()).describe('One or more of those lines, copied exactly'),
});
export type CodeQuote = z.infer<typeof CodeQuote>;

/** What quoted lines are. Only `code` and `test` can show that a statement holds; `absence` can show that it does not. */
export type Standing = 'code' | 'test' | 'absence' | 'prose';

/** A quote that code found again. */
export interface Quoted {
  evidence: Evidence;
  source: ReportSource;
  standing: Standing;
  /** The lines without their comments. */
  code: string;
}

const MAX_LINES = 80;
const MAX_MARGIN = 200;
const MIN_QUOTE = 6;
const LINES = /(?::|#L)(\d+)(?:-L?(\d+))?$/;
const LINE_NUMBER = /^\s*\d+[\t: ]/gm;
const COMMENT_LINE = /^[+\- \t]*(?:#(?![\w[!])|\/\/|\/\*|\*[ /]|<!--).*/gm;
const RECORD = /^[a-z]+:/;
const TEXT_FILE = /(?<!requirements[\w-]*|CMakeLists)\.txt$/;

/** Each place at which the text has the words, whatever the spaces between them. */
export function placesOf(words: string, text: string): Span[] {
  const pieces = words.match(/\w+|\S/g)?.map((piece) => piece.replace(/\W/, '\\$&')) ?? [];
  if (pieces.length === 0 || pieces.length > 2000) return [];
  const [opening, closing] = [/^\s*\w/.test(words) ? '(?<!\\w)' : '', /\w\s*$/.test(words) ? '(?!\\w)' : ''];
  const pattern = new RegExp(opening + pieces.join('\\s*') + closing, 'g');
  return [...text.matchAll(pattern)].map(({ index, 0: found }) => ({ start: index, end: index + found.length }));
}

function wholeLines({ start, end }: Span, text: string): Span {
  const lineEnd = text.includes('\n', end) ? text.indexOf('\n', end) : text.length;
  const lineStart = start > 0 ? text.lastIndexOf('\n', start - 1) + 1 : 0;
  const from = start - lineStart > MAX_MARGIN ? start : lineStart;
  const to = lineEnd - end > MAX_MARGIN ? end : lineEnd;
  const lines = text.slice(from, to);
  return { start: to - lines.trimStart().length, end: from + lines.trimEnd().length };
}

function spanOfLines(from: number, to: number, text: string): Span {
  const lines = text.split('\n', to);
  const start = lines.slice(0, from - 1).reduce((sum, line) => sum + line.length + 1, 0);
  return { start, end: lines.join('\n').length };
}

/** The text with spaces in place of its comments and docstrings. */
async function withoutComments({ path = '', text }: RunSource): Promise<string> {
  if (!languageOf(path) || RECORD.test(path)) return text.replace(COMMENT_LINE, blank);
  const { comments } = await readOutline(path, text);
  const pieces = comments.map(
    ({ start, end }, index) => text.slice(comments[index - 1]?.end ?? 0, start) + blank(text.slice(start, end)),
  );
  return pieces.join('') + text.slice(comments.at(-1)?.end ?? 0);
}

function standingOf(path: string, document: string): Standing {
  if (path === DIFF) return document.startsWith('<') ? 'code' : 'absence';

  // A commit holds its message and its changes to the docs.
  if (/^(?:git|calc):/.test(path)) return 'prose';
  if (languageOf(path) === undefined && path === document) return 'prose';
  const isTemplate = /\.html?$/.test(path) && !/^docs?\//.test(path);
  if ((isProse(path) && !isTemplate) || TEXT_FILE.test(path)) return 'prose';
  return isAuxiliary(path) ? 'test' : 'code';
}

/** Code made the search itself, so its whole record is the evidence. */
function wholeSearch(source: RunSource): Quoted {
  const evidence = evidenceAt(source, { start: 0, end: source.text.length });
  return { evidence, source: recordOf(source), standing: 'absence', code: '' };
}

/** Finds the quotes of one answer again, and reads and parses each file once. */
export class CodeQuotes {
  readonly #reach: Reach;
  readonly #sources: RunSources;
  readonly #files = new Map<string, Promise<RunSource | { problem: string }>>();
  readonly #code = new Map<string, Promise<string>>();

  constructor(reach: Reach, sources: RunSources) {
    this.#reach = reach;
    this.#sources = sources;
  }

  read(path: string): Promise<RunSource | { problem: string }> {
    const reading = this.#files.get(path) ?? readWithin(this.#reach, path, this.#sources);
    this.#files.set(path, reading);
    return reading;
  }

  /** `document` is the file that makes the claim. */
  async findAll(quotes: CodeQuote[], document: string): Promise<{ quoted: Quoted[]; problems: string[] }> {
    const found: (Quoted | string)[] = [];
    for (const quote of quotes) found.push(await this.#find(quote, document));
    return {
      quoted: found.filter((one) => typeof one !== 'string'),
      problems: found.filter((one) => typeof one === 'string'),
    };
  }

  #findOutput(location: string, quote: string): Quoted | string {
    const proof = proveByExperiment(location, quote, { reach: this.#reach, sources: this.#sources });
    if ('problem' in proof) return proof.problem;
    return { evidence: proof.evidence, source: proof.source, standing: 'code', code: proof.evidence.quote };
  }

  async #find({ source: location, quote }: CodeQuote, document: string): Promise<Quoted | string> {
    if (namesExperiment(location)) return this.#findOutput(location, quote);
    const isRecord = RECORD.test(location) && !/^[a-z]+:\d+(?:-\d+)?$/.test(location);
    const [suffix = '', from, to] = (isRecord ? null : LINES.exec(location.trim())) ?? [];
    const source = await this.read(location.trim().slice(0, location.trim().length - suffix.length));
    if ('problem' in source) return source.problem;
    const { text, path = '' } = source;
    if (path.startsWith('search:')) return wholeSearch(source);
    const readings = [quote, quote.replace(LINE_NUMBER, '')].map((words) => placesOf(words, text));
    const places = readings.find(({ length }) => length > 0);
    if (!places) return `"${oneLine(quote, 100)}" is not in ${path}. Copy consecutive lines exactly.`;

    if (!this.#code.has(path)) this.#code.set(path, withoutComments(source));
    const bare = (await this.#code.get(path)) as string;
    const isCode = ({ start, end }: Span): boolean => /\w/.test(bare.slice(start, end));
    const place = placer(text);
    const distance = (span: Span): number => (from ? Math.abs(place(span).line - Number(from)) : Number(!isCode(span)));
    const range = to ? spanOfLines(Number(from), Math.min(Number(to), Number(from) + MAX_LINES - 1), text) : undefined;
    const isInRange = range && places.some(({ start, end }) => range.start <= start && end <= range.end);
    const exact = isInRange ? range : places.reduce((best, span) => (distance(span) < distance(best) ? span : best));
    const span = wholeLines(exact, text);
    if (quote.trim().length < Math.min(MIN_QUOTE, span.end - span.start))
      return `"${oneLine(quote)}" is too short to show anything. Quote its whole line.`;
    return {
      evidence: evidenceAt(source, span),
      source: recordOf(source),
      standing: isCode(exact) ? standingOf(path, document) : 'prose',
      code: bare.slice(span.start, span.end),
    };
  }
}

/** Why the quotes cannot carry a verdict, if they cannot. */
export function standingProblem(quoted: Quoted[], isFault: boolean): string | undefined {
  const counts = ({ standing }: Quoted): boolean => standing !== 'prose' && (isFault || standing !== 'absence');
  if (quoted.some(counts)) return undefined;
  return quoted.length === 0
    ? 'It needs `evidence`: the lines of code that show it. For something absent, quote the code where it would be.'
    : 'Docs, comments and history can be wrong too. Add the lines of code that show it as it is today.';
}

/** Whether the files that a cached verdict quotes are as they were. Those that are get saved with this run. */
export function unchangedIn(sources: RunSources): (quoted: ReportSource[]) => boolean {
  const hashes = new Map<string, string | undefined>();
  const hashOf = ({ id, path = '' }: ReportSource): string | undefined => {
    const kept = sources.get(id);
    if (kept) return sha256(kept.text);
    const text = readProjectFile(sources.run.root, new Set([path]), path);
    return text === undefined ? undefined : sources.save(saved({ path }, { text })).hash;
  };
  return (quoted) =>
    quoted.every((source) => {
      if (!hashes.has(source.id)) hashes.set(source.id, hashOf(source));
      return hashes.get(source.id) === source.hash;
    });
}
