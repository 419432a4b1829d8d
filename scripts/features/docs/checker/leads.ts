import { groupBy } from '../../../report/group.ts';
import { languageOf } from '../code/languages/index.ts';
import { isAuxiliary, type Repository } from '../code/repository.ts';
import { partsOf as piecesOf } from '../likeness.ts';
import { namesIn } from './names.ts';
import type { Spellings } from './spellings.ts';
import { type DocSection, type Lead, partsOf } from './task.ts';

const MAX_CHARACTERS = 10_000;
const MAX_LINE = 160;
const FILES_A_NAME = 4;
const PLACES_A_NAME = 2;
const HITS_A_FILE = 40;
/** A name in more files than this is a common word. */
const MAX_FILES = 150;
const MAX_FILES_FOR_A_WORD = 25;
const [BEFORE, AFTER] = [1, 4];
const NO_CODE = /^\s*(?:\/\/|\/?\*|# |import\b|from \S+ import|use )|= require\(/;
const DECLARES = /\b(?:function|def|func|fn|class|struct|enum|type|interface|const|static|pub)\s+$|(?:^\s*|['"-])$/;

interface Hit {
  file: string;
  /** From 0. */
  line: number;
  score: number;
}

/** Each name with the others of its part and its heading, which tell a namesake from the thing meant. */
function namesOf(sections: DocSection[]): Map<string, string[]> {
  const names = new Map<string, string[]>();
  const parts = partsOf(sections);
  const examplesLast = parts.toSorted((a, b) => Number(a.kind === 'example') - Number(b.kind === 'example'));
  for (const { written, kind, section } of examplesLast) {
    const own = [...namesIn(written, kind === 'example'), ...namesIn(section.headings.at(-1) ?? '', false)];
    for (const name of own) if (!names.has(name)) names.set(name, own.slice(0, 8));
  }
  return names;
}

function patternOf(name: string): RegExp {
  return new RegExp(`(?<![a-z\\d])${piecesOf(name).join('[-_]?')}(?![a-z\\d])`, 'i');
}

function hitsIn(file: string, lines: string[], name: string, beside: string[]): Hit[] {
  const pattern = patternOf(name);
  const others = beside.filter((other) => other !== name).map(patternOf);
  const hits: Hit[] = [];
  for (const [line, text] of lines.entries()) {
    const match = text.length < 3 * MAX_LINE && pattern.exec(text);
    if (!match || NO_CODE.test(text)) continue;
    const around = lines.slice(Math.max(0, line - BEFORE), line + AFTER + 1).join('\n');
    const signs = [
      DECLARES.test(text.slice(0, match.index)),
      text.includes(name),
      /default|\?\?|\|\|/i.test(text),
      ...others.map((other) => other.test(around)),
    ];
    if (hits.push({ file, line, score: signs.filter(Boolean).length }) >= HITS_A_FILE) break;
  }
  return hits;
}

function write(lines: string[], shown: Set<number>): string {
  return [...shown]
    .sort((a, b) => a - b)
    .filter((line) => lines[line]?.trim())
    .map((line) => `${line + 1} ${lines[line]?.trim().slice(0, MAX_LINE)}`)
    .join('\n');
}

/** The lines of code on which the sections' names are most likely defined. They save a checker its first searches. */
export function leadsFor(sections: DocSection[], repository: Repository, spellings: Spellings): Lead[] {
  const names = namesOf(sections);
  const documents = new Set(sections.map(({ file }) => file));
  const filesOf = (name: string): string[] => {
    const files = spellings.filesWith(name).filter((file) => !isAuxiliary(file));
    const most = piecesOf(name).length > 1 ? MAX_FILES : MAX_FILES_FOR_A_WORD;
    return files.length > most || documents.has(files.join()) ? [] : files;
  };
  // A file that holds many of the rarer names is what the sections are about.
  const weights = new Map<string, number>();
  for (const files of [...names.keys()].map(filesOf))
    for (const file of files) weights.set(file, (weights.get(file) ?? 0) + (languageOf(file) ? 1 : 0.3) / files.length);
  const weightOf = (file: string): number => weights.get(file) ?? 0;
  const split = new Map<string, string[]>();
  const linesOf = (file: string): string[] => {
    if (!split.has(file)) split.set(file, repository.read(file)?.split('\n') ?? []);
    return split.get(file) as string[];
  };

  const places = [...names].map(([name, beside]) => {
    const files = filesOf(name).sort((a, b) => weightOf(b) - weightOf(a));
    const hits = files.slice(0, FILES_A_NAME).flatMap((file) => hitsIn(file, linesOf(file), name, beside));
    const worth = ({ score, file }: Hit): number => score + Math.log(1 + weightOf(file)) + (languageOf(file) ? 1 : 0);
    return hits.sort((a, b) => worth(b) - worth(a));
  });

  const shown = new Map<string, { file: string; line: number }>();
  let size = 0;
  for (let rank = 0; rank < PLACES_A_NAME; rank++) {
    for (const { file, line: hit } of places.flatMap((hits) => hits[rank] ?? [])) {
      for (let line = Math.max(0, hit - BEFORE); line <= hit + AFTER && size < MAX_CHARACTERS; line++) {
        if (shown.has(`${file}:${line}`) || NO_CODE.test(linesOf(file)[line] ?? '')) continue;
        shown.set(`${file}:${line}`, { file, line });
        size += Math.min(MAX_LINE, linesOf(file)[line]?.trim().length ?? 0) + 5;
      }
    }
  }
  return [...groupBy(shown.values(), ({ file }) => file)]
    .sort(([a], [b]) => weightOf(b) - weightOf(a))
    .map(([path, own]) => ({ path, lines: write(linesOf(path), new Set(own.map(({ line }) => line))) }));
}
