import { countLeading } from '../../../documents/positions.ts';
import type { ParsedDocument } from '../../../schema/document.ts';
import { groupOf, type Mention, type Passage } from '../page.ts';

/** Backticks, an HTML element, or a doc comment's `{@link}` and `{@code}`; or a link's text that is a path of names. */
const INLINE =
  /(?<!`)(`{1,2}) ?[~!]?([^`\n]{1,300}?) ?\1(?!`)|<(code|tt|kbd)>([^<\n]{1,300})<\/\3>|\{@(?:link|linkplain|code) ([^\s{}(|]+(?:\([^(){}\n]*\))?)[^{}\n]*\}|(?<=\[)((?:\w+::)+\w+)(?=\]\()/dg;
/** A heading that is a signature, without being set as code. */
const BARE_HEADING =
  /^#* *(?:<a [^<>]*><\/a> *)?(?:::)?((?:new )?[\w.#:]+\((?![\u0400-\uffff])[^`\n]*\))(?: ?(?:-+>|=+>|[:⇒→]) .*)?[\s#=-]*$/d;
/** A heading that is a name of several words: two in `maxAge`, but three after a capital, unlike "TypeScript". */
const NAME_HEADING = /^#* *((?:\w+\.)?(?:[a-z]{2,}(?:[A-Z][a-z]+)+|(?:[A-Z][a-z]+){3,}))[\s#=-]*$/d;
const MARKUP_ONLY = /^[\s#|*_>[+-]*$/;

function sentenceAt(start: number, { block }: Passage, { sentences, blocks }: ParsedDocument): string {
  const own = sentences[countLeading(sentences, ({ span }) => span.end <= start)];
  return (own && blocks[own.block] === block && block.kind !== 'row' ? own.text : block.text).slice(0, 1000);
}

/** In an example that lists options, a comment opens with the name of the one that follows it. */
export function mentionsInComments(code: Passage): Mention[] {
  const { block, section } = code;
  const described = [...code.text.matchAll(/^[ \t]*(?:\/\/|#) `(\w+)`/dgm)].map((match) => groupOf(code, match, 1));
  return described
    .filter(({ text }) => new RegExp(`^[ \\t]*${text} ?[:=]`, 'm').test(code.text))
    .map((piece) => ({ ...piece, block, section, before: '', after: '', sentence: '', leads: true }));
}

export function mentionsIn(passage: Passage, document: ParsedDocument): Mention[] {
  const { block, section } = passage;
  const heading =
    block.kind === 'heading' ? (BARE_HEADING.exec(passage.text) ?? NAME_HEADING.exec(passage.text)) : null;
  if (heading)
    return [{ ...groupOf(passage, heading, 1), block, section, sentence: '', before: '', after: '', leads: true }];
  return [...passage.text.matchAll(INLINE)].map((match) => {
    const { text, start } = groupOf(passage, match, match.findLastIndex(Boolean));
    const end = match.index + match[0].length;
    const before = passage.text.slice(Math.max(0, match.index - 100), match.index);
    const after = passage.text.slice(end, end + 200);
    const standsFirst = MARKUP_ONLY.test(before.replace(/<[^<>]*>|`-\w`,?/g, ''));
    const leads = standsFirst && (block.kind !== 'paragraph' || block.text === text);
    return { text, start, block, section, before, after, leads, sentence: sentenceAt(start, passage, document) };
  });
}
