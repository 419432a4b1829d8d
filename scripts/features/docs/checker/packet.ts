import { groupBy } from '../../../report/group.ts';
import { writeNumbers } from './numbers.ts';
import { type CheckerTask, type DocSection, type NumberedPart, partsOf, type Readings, searchIn } from './task.ts';

const MAX_LISTED_FILES = 150;

/** A number in the document's own words must not pass for a part's. */
const plain = (text: string): string => text.replace(/§(?=\d)/g, '§ ');

function numbered({ text }: DocSection, parts: NumberedPart[]): string {
  const pieces = parts.map(({ within, number, kind, written }, index) => {
    const before = text.slice(parts[index - 1]?.within.end ?? 0, within.start);
    return `${plain(before)}§${number}${kind === 'example' ? '\n' : ' '}${plain(written)}`;
  });
  return pieces.join('') + plain(text.slice(parts.at(-1)?.within.end));
}

function notesOf(parts: NumberedPart[], field: 'unknown' | 'found'): Record<string, string[]> | undefined {
  const entries = parts.flatMap((part) => (part[field] ? [[part.number, part[field]]] : []));
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** All that a checker sees. A retry, or a run after an edit, has only the sections with an open part. */
export function checkerPacket(task: CheckerTask, kept: Readings | undefined): Record<string, unknown> {
  const { change, search, leads, depth, clarity } = task;
  const parts = partsOf(task.sections);
  const open = parts.filter(({ id }) => !kept?.[id]);
  const bySection = groupBy(parts, ({ section }) => section);
  const sections = [...new Set(open.map(({ section }) => section))].map((section) => ({
    at: `${section.file}:${section.line}`,
    under: section.headings.join(' > ') || undefined,
    text: numbered(section, bySection.get(section) ?? []),
  }));
  const numbersOf = (own: NumberedPart[]): string => writeNumbers(own.map(({ number }) => number));
  const mayBeUnaffected = open.filter(({ isDue }) => !isDue);
  return {
    diff: change?.diff,
    alsoChanged: change?.alsoChanged.length ? change.alsoChanged : undefined,
    sections,
    answerFor: numbersOf(open),
    mayBeUnaffected: numbersOf(mayBeUnaffected) || undefined,
    searchDocs: search && !searchIn(kept)?.isWhole ? search.files.slice(0, MAX_LISTED_FILES) : undefined,
    notInCode: notesOf(open, 'unknown'),
    codeFound: notesOf(open, 'found'),
    code: open.length > 0 ? leads : [],
    trace: (depth && depth !== 'read') || undefined,
    clarity: clarity || undefined,
  };
}
