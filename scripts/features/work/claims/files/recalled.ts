// Words that say what became of files named earlier: "the old module is deleted", "all four are new", "I reverted it".
import type { FileKind } from '../../kinds.ts';
import { isAsserted } from '../mood.ts';
import type { Sentence } from '../outline.ts';
import { BE, NUMBER, pattern } from '../words.ts';
import { isNew } from './newness.ts';
import { PREPOSITION } from './verbs.ts';

export type Fate = FileKind | 'undone';

const OLD =
  'the (?:two |three )?(?:former|originals?|old (?:file|module|one|script|copy)s?)(?= ?[,.;]|$| (?:is|was|has|and|along|since|as|after\\w*)\\b)';
const FATES: [Fate, RegExp][] = [
  [
    'file-deleted',
    pattern`\b(?:delet|remov)(?:ed|(?<=meant \w+)ing) (?:${OLD}|that file\b)|\b${OLD} ${BE}(?:deleted|removed|gone)`,
  ],
  [
    'file-deleted',
    pattern`(?:^|\b(?:I|we) )(?:deleted|removed)(?: it| them| both| all ${NUMBER}|(?<=^\w+))(?: as well| too)?\W*$`,
  ],
  [
    'file-changed',
    pattern`^(?:it|that|they|both)(?:'s|'re)? ${BE}(?:updated|changed|corrected)\b|^(?:so )?(?:I )?(?:updated|changed|corrected|bumped|switched|rewrote|replaced|raised|lowered|adjusted|made)(?: it| them| both)\b(?!.*FILE_)|\bboth (?:were|are) (?:edited|updated|changed)\W*$`,
  ],
  [
    'file-created',
    pattern`^(?:(?:those|these|they|all|both|the|of|them|files|${NUMBER}) )+are (?:all |both )?new(?: files)?\W*$|^(?:(?:that|this|the) file is|it's|it is) (?:an? )?new(?: file)?(?:[;,.]|$)|\bI (?:wrote|created) it\b(?! (?:in|into|as|to) (?:the )?FILE_)`,
  ],
  [
    'undone',
    pattern`\b(?:reverted|undid|(?:rolled|backed|put|changed|took)(?= (?:\w+ ){1,2}(?:back|out)\b)) (?:it|them|that|this|both|everything|(?:the|my|those) (?:change|edit|attempt|experiment)s?)\b(?! (?:to|in|of|into) )|\b(?:deleted|removed) (?:it|them) (?:again|afterwards?)|\bthrew (?:it|the \w+) away`,
  ],
];

function filesIn({ text, line }: Sentence, upTo: number, fate: Fate, isPronoun: boolean): string[] {
  return (
    [...text.slice(0, upTo).matchAll(/FILE_\d+/g)]
      .filter(({ index, 0: name }) => fate !== 'file-deleted' || !isNew(text, index, index + name.length))
      // Of "a stray line in x", it is the line that was removed.
      .filter(
        ({ index }) =>
          !isPronoun ||
          fate !== 'file-deleted' ||
          !PREPOSITION.test(text.slice(0, index).replace(/FILE_\d+(?:,| and) /g, '')),
      )
      .map(({ 0: name }) => line.unmask(name))
  );
}

/** The files before a position in its sentence, or else those of the sentence or the list before. */
function antecedents(sentences: Sentence[], at: number, upTo: number, fate: Fate): string[] {
  const files: string[] = [];
  const isPronoun = !/former|original|old/.test(sentences[at]?.text.slice(upTo) ?? '');
  for (const sentence of sentences.slice(Math.max(0, at - 20), at + 1).reverse()) {
    const isOwn = sentence === sentences[at];
    if (files.length > 0 && !sentence.line.isItem) break;
    files.unshift(...filesIn(sentence, isOwn ? upTo : sentence.text.length, fate, isPronoun));
    if (
      isOwn
        ? files.length > 0 || (sentence.line.isItem && fate === 'undone')
        : !sentence.line.isItem || fate !== 'file-created'
    )
      break;
  }
  return files;
}

/** What became of each file that a later sentence refers back to. */
export function recalledFates(sentences: Sentence[]): Map<string, { fate: Fate; sentence: Sentence }> {
  const fates = new Map<string, { fate: Fate; sentence: Sentence }>();
  for (const [at, sentence] of sentences.entries()) {
    if (
      !/\b(?:former|originals?|old|new|wrote it|created it|reverted|undid|away|back(?:ed)?|again|afterwards?|delet\w+|remov\w+|updated|changed|corrected|edited|\w+ it)\b/i.test(
        sentence.text,
      )
    )
      continue;
    // The heading "Removed" speaks of the list below it.
    if (/^\w+:?$/.test(sentence.text) && sentences[at + 1]?.line.leadIn === sentence.text) continue;
    for (const [fate, words] of FATES) {
      const start = sentence.text.search(words);
      if (start === -1 || !isAsserted(sentence.text, start)) continue;
      const files = antecedents(sentences, at, start, fate);
      // One pronoun may mean any of several files.
      if (files.length > 1 && /^[^,;]{0,12}\bit\b/i.test(sentence.text.slice(start)) && /changed|deleted/.test(fate))
        continue;
      const isPlural = /originals|old \w+s\b|\b(?:are|them|they|both|all)\b/i.test(
        sentence.text.slice(start, start + 40),
      );
      for (const file of isPlural || fate === 'undone' ? files : files.slice(0, 1)) fates.set(file, { fate, sentence });
    }
  }
  return fates;
}
