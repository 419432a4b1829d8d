// "Renamed x to y" says that x is gone and y is there.
import type { Assertion } from '../../kinds.ts';
import type { Masked } from '../mask.ts';
import { isAsserted } from '../mood.ts';
import { BE, everywhere, pattern } from '../words.ts';

const MOVED = 'renamed|moved|relocated';
const FILE = '(FILE_\\d+)';
const TO = ' ?(?:→|-+>|=>) ?|(?: back| over| up| down)? (?:to|(?<=from FILE_\\d+ )into) (?:[\\w-]+ as )?';
const FORMS = [
  pattern`\b${MOVED}:? (?:the (?:file |script |module )?)?${FILE}(?: from FILE_\d+)?${TO}${FILE}`,
  pattern`\b${MOVED} (?:the |our |your )(?:\w+ )?(?:config\w*|file|script|docs?|guide|workflow|module) from ${FILE}${TO}${FILE}`,
  pattern`${FILE},? (?:so |and )?I ${MOVED} it${TO}${FILE}`,
  pattern`(?<=\b${MOVED}\b.*(?:[,:]|\band) )${FILE}${TO}${FILE}`,
  pattern`(?<!\b(?:in|from|of) )${FILE} ${BE}${MOVED}${TO}${FILE}`,
  pattern`(?<!\b(?:in|from|of) )${FILE} (?:is now(?: called| named)?|has a new name:|became|now lives at) ${FILE}`,
  pattern`(?<!\b(?:in|from|of) )${FILE} ${BE}(?:replaced|superseded) (?:by|with) (?:an? |the )?(?:[\w-]+ ){0,2}${FILE}(?! in )`,
  pattern`\breplaced (?:the (?:old )?)?${FILE} (?:by|with) (?:an? )?(?:[\w-]+ ){0,2}${FILE}(?! in )`,
  pattern`\b(?:converted|ported|migrated) ${FILE} to (?:\w+[,;]? (?:as |(?:so )?it(?:'s| is) now |\((?:now )?))?${FILE}`,
  pattern`\b(?:converted|ported|migrated) [\w ]{1,60}[:(] ?${FILE} ?(?:→|-+>) ?${FILE}`,
  pattern`^\W*(?:${MOVED}:? )?${FILE} ?(?:→|-+>) ?${FILE}(?! ?(?:→|-+>))(?=.*\b${MOVED}|\W*$)`,
].map(everywhere);

export function moveAssertions(sentence: string, { unmask }: Masked): Assertion[] {
  if (!/FILE_.*FILE_/.test(sentence)) return [];
  return FORMS.flatMap((form) => [...sentence.matchAll(form)])
    .filter(({ index, 0: words }) => isAsserted(sentence, index, index + words.length))
    .flatMap(({ 1: from = '', 2: to = '' }): Assertion[] =>
      // A file that went into a folder keeps its name, which is all that the transcript may show of it.
      unmask(to).endsWith('/') && !unmask(from).endsWith('/')
        ? []
        : [
            { kind: 'file-deleted', subject: unmask(from), moved: true },
            { kind: 'file-created', subject: unmask(to), moved: true, loose: true },
          ],
    );
}
