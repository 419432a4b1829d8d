import type { Citation } from '../../schema/document.ts';
import type { Lines } from '../positions.ts';
import { inherit } from './inheritance.ts';
import type { Passage, PassageSentence } from './passage.ts';

/** Writers also use the quotation's indent for their own remarks. */
const CALLOUT =
  /^\P{L}{0,4}(?:note|tip|hint|warning|caution|important|info|example|update|disclaimer|summary|tl;?dr|bottom line|key \w+|takeaway|verdict|注意?)\b ?[:.!：—–-]/iu;
const DASH = /^(?:[—―–]|--? )/;
const ENCLOSED = /^["“«「]([^"“”«»「」]+)["”»」]\.?$/;

function isCallout({ text, block }: Passage): boolean {
  const label = block.prose.marks.find(({ kind, start }) => kind === 'emphasis' && start === 0);
  return (
    CALLOUT.test(text) ||
    (label !== undefined && label.end < text.length && /[:：]/.test(text.slice(label.end - 1, label.end + 1)))
  );
}

/** A line of its own that names who is quoted: "— Name [1]", or only a citation. */
function isAttribution({ block, text, sentences, citations }: Passage): boolean {
  return (
    citations.length > 0 &&
    (sentences.length === 0 || ((block.attributes === true || DASH.test(text)) && text.length < 250))
  );
}

/** The words that name who is quoted give their citations to the quotation. */
function keepAsNames(sentences: PassageSentence[], citations: Citation[]): void {
  for (const sentence of sentences) {
    sentence.citations = [];
    sentence.isName = true;
    inherit(sentence, citations);
  }
}

/** The citations of "As the report [1] puts it:", which speak for the quotation. */
function takeIntroduction(before: Passage | undefined): Citation[] {
  const sentence = before?.sentences.at(-1);
  if (!sentence || before?.block.quotation !== undefined || !/[:：,]$/.test(sentence.text)) return [];
  const asides = sentence.citations.filter((citation) => before?.asides.has(citation));
  const citations = asides.length > 0 ? asides : sentence.citations.slice(-1);
  if (citations.length > 0 && sentence.text.length < 100) sentence.leadIn = true;
  return citations;
}

function tieQuotation(quoted: Passage[], before: Passage | undefined, after: Passage | undefined, lines: Lines): void {
  const [first] = quoted;
  if (!first || isCallout(first)) return;
  const last = quoted.findLast(({ sentences }) => sentences.length > 0);
  const inside = quoted.flatMap(
    (passage) => passage.attribution?.citations ?? (isAttribution(passage) ? passage.citations : []),
  );
  const closing = last?.sentences.at(-1)?.citations.filter((citation) => last.asides.has(citation)) ?? [];
  const cited = quoted.flatMap((passage) =>
    passage.sentences.filter(({ citations }) => citations.some((citation) => passage.asides.has(citation))),
  );
  // A quotation has one source. Citations all through it make it the writer's own summary.
  if (cited.length > 1 && new Set(cited.map(({ citations }) => citations[0]?.reference)).size > 1) return;

  let citations = inside.length > 0 ? inside : closing;
  if (citations.length === 0 && after?.block.kind === 'paragraph' && isAttribution(after)) {
    citations = after.citations;
    keepAsNames(after.sentences, citations);
  }
  if (citations.length === 0) citations = takeIntroduction(before);
  if (citations.length === 0) return;
  for (const citation of citations) citation.purpose = 'support';

  for (const passage of quoted) {
    keepAsNames(passage.attribution?.sentences ?? [], citations);
    const [opening] = passage.sentences;
    if (!opening) continue;
    if (isAttribution(passage) && passage !== first) {
      keepAsNames(passage.sentences, citations);
      continue;
    }
    const written = passage.sentences.map(({ text }) => text).join(' ');
    const text = ENCLOSED.exec(written)?.[1] ?? written;
    const place = lines.place({
      start: opening.span.start,
      end: passage.sentences.at(-1)?.span.end ?? opening.span.end,
    });
    // In `"We won," she said`, only what is inside the marks is quoted, and that is checked as in any sentence.
    const isFramed = /^["“]|[,:] ["“].*["”]$/.test(text);
    for (const citation of passage.citations) if (!citations.includes(citation)) citation.purpose = 'pointer';
    passage.sentences = [{ ...place, text, citations, ...(isFramed ? {} : { quoted: true }) }];
  }
}

/** Makes each paragraph of a block quotation one claim, on the source named before, inside or after it. */
export function tieQuotations(passages: Passage[], lines: Lines): void {
  for (let start = 0, end = 1; start < passages.length; start = end++) {
    const { quotation } = passages[start]?.block ?? {};
    if (quotation === undefined) continue;
    while (passages[end]?.block.quotation === quotation) end++;
    tieQuotation(passages.slice(start, end), passages[start - 1], passages[end], lines);
  }
  for (const passage of passages) {
    if (passage.attribution) passage.sentences = passage.sentences.concat(passage.attribution.sentences);
  }
}
