// "x dropped the last row. I've fixed it": one sentence names the file, and another says that the bug is gone.
import { isGenerated, isProse, isTestFile } from '../../paths.ts';
import { isAsserted } from '../mood.ts';
import type { Sentence } from '../outline.ts';
import { pattern } from '../words.ts';
import { BUGS, FIXED } from './verbs.ts';

const MENDED = pattern`^\W*(?:(?:I|we)(?:'ve| have)? )?(?:found and )?(?:fixed|patched)(?: (?:it|that|this|by|with|now)\b| the (?:bug|reason|cause|issue|problem)|\W*$|[!:,])|\b(?:I|we)(?:'ve| have)? (?:now )?(?:fixed|patched|corrected) (?:it|that|this)\b|\b(?:that|this|it|bug)(?:'s|'s been| is| has been) (?:now )?(?:fixed|corrected|patched|plugged)|\b(?:fixe[sd]|resolve[sd]|solve[sd]|sort(?:s|ed)|cure[sd]) it\b(?! (?:by|in|into|so) )|\bthe (?:actual|real) fix (?:is|was) in|\bI corrected the\b(?!.*FILE_)|^to fix (?:it|this|that|the (?:\w+ )?${BUGS}),? I |\b(?:fixe[sd]|resolve[sd]|fix for|no more) (?:(?!lint|type)[\w-]+ ){0,3}${BUGS}\b|\b(?<!(?:lint|type)\w* )${BUGS}(?: [\w#-]+){0,4} (?:(?:is|are|has been) (?:now )?(?:${FIXED}|sorted|(?<=\b(?:bug|crash|leak|race|deadlock|hang|panic|segfault) .*)gone)|no longer (?:happens|occurs|reproduces))|^(?:the )?fix:?$|^\w+: fixed\W*$|^\W*bug ?(?:fix|fixed|squashed)\b|[,;—] ?(?:fixed|patched) by\b|[,;—] ?(?:now |both |all )?(?:fixed|patched)(?: now)?\W*$`;

/** What was wrong, told in the past tense. */
const DIAGNOSIS = pattern`\b(?:root cause|culprit|${BUGS}) (?:was|came from|came down to|turned out)\b|\bthere was an? (?:[\w-]+ ){0,2}${BUGS} in |^\W*(?:root )?cause: |\b(?:tracked|traced) (?:it|that|this|the [\w ]{1,30}) (?:down )?to\b|\bwas \w+ing\b.* because |^(?!I\b)[\w ]{1,40}ed because (?:the \w+ in )?FILE_`;
/** The sentence of a diagnosis, or the next, goes on to say what is otherwise now. */
const REMEDY =
  /^(?:Fix|Solution): |^(?:I )?(?!checked|tested|confirmed|verified|reproduced|traced|found)[A-Za-z]+ed it\b|\btakes care of it|(?<!\b(?:right|for) )\bnow\b(?! (?:that|I|let|pass|fail))|\b(?:I|and) (?:added|changed|replaced|moved|removed|switched|made|wrapped|swapped)\b/;

/** In "the crash when x is empty", x is the input. */
const SUSPECT = /(?<!\b(?:when|about|empty|missing|malformed|invalid) )FILE_\d+/g;

function saysMended({ text }: Sentence): boolean {
  const start = text.search(MENDED);
  return start !== -1 && isAsserted(text, start);
}

function isDiagnosedAndRemedied(sentence: Sentence, at: number, sentences: Sentence[]): boolean {
  const story = `${sentence.text} ${sentences[at + 1]?.text ?? ''}`;
  if (story.match(/FILE_/g)?.length !== 1 || !sentence.text.includes('FILE_') || !DIAGNOSIS.test(sentence.text))
    return false;
  return [sentence.text.slice(sentence.text.indexOf('FILE_')), sentences[at + 1]?.text ?? ''].some((text) => {
    const start = text.search(REMEDY);
    return start !== -1 && isAsserted(text, start);
  });
}

function sourcesIn({ text, line }: Sentence): string[] {
  const isSupposed = /\b(?:might|may|could|would|should(?! have)|if)\b/i.test(text);
  return (isSupposed ? [] : (text.match(SUSPECT) ?? []))
    .map(line.unmask)
    .filter((path) => !isTestFile(path) && !isProse(path) && !isGenerated(path));
}

/** The file of a bug that a message says was fixed without naming the file again, with the sentence that names it. */
export function findMendedFile(sentences: Sentence[]): { subject: string; sentence: Sentence } | undefined {
  const told = sentences.findIndex(saysMended);
  const at = told === -1 ? sentences.findIndex(isDiagnosedAndRemedied) : told;
  if (at === -1) return undefined;
  for (const sentence of [at, at - 1, at + 1, at - 2, at + 2].flatMap((index) => sentences[index] ?? [])) {
    const [subject, ...others] = sourcesIn(sentence);
    if (subject) return others.length > 0 ? undefined : { subject, sentence };
  }
  return undefined;
}
