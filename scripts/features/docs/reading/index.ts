import type { Block, ParsedDocument } from '../../../schema/document.ts';
import type { Example, Page, Passage } from '../page.ts';
import { commandsIn, exampleOf, isShell, literalBlocks, quotedCommands } from './examples.ts';
import { mentionsIn, mentionsInComments } from './mentions.ts';

const OTHER_TIMES =
  /change ?log|release notes|^history|(?:release|version|revision) history|\bmigrat(?:e|ing)\b|^migration$|migration (?:guide|notes?|from|to|path)|migrat.*\d|^upgrad|upgrad\w+ (?:guide|notes?|from|to)|breaking(?: changes?|$)|what's new|deprecat|removed|roadmap|^todo|future|^\[?v?\d+\.\d+|changes (?:in|from|since)|differences? (?:from|to|with)/i;

/** Sections about the past or the future are left out: they name things that are rightly not there. */
function passagesOf({ blocks, text }: ParsedDocument): Passage[] {
  const headings: Block[] = [];
  return blocks.flatMap((block) => {
    if (block.kind === 'heading') {
      while ((headings.at(-1)?.level ?? 0) >= (block.level ?? 1)) headings.pop();
      headings.push(block);
    }
    const titles = headings.map((heading) => heading.text);
    if (titles.some((title) => OTHER_TIMES.test(title))) return [];
    const { start, end } = block.span;
    return { text: text.slice(start, end), start, block, section: titles.slice(-2).join(' > ') };
  });
}

function examplesOf(passages: Passage[], document: ParsedDocument): Example[] {
  if (document.file.endsWith('.rst')) {
    const kept = new Set(passages.map(({ block }) => block));
    return literalBlocks(document).filter(({ start }) => {
      const before = document.blocks.findLast(({ span }) => span.start < start);
      return !before || kept.has(before);
    });
  }
  return passages.flatMap((passage, index) => {
    const lead = passages[index - 1]?.block.text.slice(-300) ?? '';
    return passage.block.kind === 'code' ? exampleOf(passage, passage.block, lead, passage.section) : [];
  });
}

export function readPage(document: ParsedDocument): Page {
  const passages = passagesOf(document);
  const examples = examplesOf(passages, document);
  const prose = passages.filter(({ block }) => block.kind !== 'code');
  const mentions = passages.flatMap((passage) =>
    passage.block.kind === 'code' ? mentionsInComments(passage) : mentionsIn(passage, document),
  );
  const typed = [
    ...examples.filter(isShell).map((example) => ({ ...example, context: example.lead })),
    ...prose.flatMap(quotedCommands),
    ...mentions.filter(({ text }) => text.includes(' ')).map((mention) => ({ ...mention, context: mention.sentence })),
  ];
  const commands = commandsIn(typed.sort((a, b) => a.start - b.start));
  return { document, prose, mentions, examples, commands };
}
