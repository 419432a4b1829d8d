// The route to the transcript. `work` does the work.
import type { RunSources } from '../../../run/sources.ts';
import type { ParsedDocument } from '../../../schema/document.ts';
import type { Transcript } from '../../../sources/transcripts/events.ts';
import { checkWorkInAnswer } from '../../work/index.ts';
import type { TextSentence } from '../state.ts';

/** The marks of a quotation, a list item and its check box. */
const LINE_MARKS = /^[ >]*(?:(?:[-*+]|\d+\.) (?:\[.\] )?)?/;

export interface WorkContext {
  sources: RunSources;
  transcript?: Transcript;
  /** Why a claim of work is open when there is no transcript. */
  noWorkCheck: string;
}

const wordsOf = ({ raw, text }: TextSentence): string => (raw.includes('`') ? raw.replace(/\s+/g, ' ') : text);

/** The sentence under its heading and lead-in. Under "Next steps" or in a quotation, "the tests pass" is no claim. */
function framed(sentence: TextSentence, { text }: ParsedDocument): string {
  const { section, context, span } = sentence;
  const [marks = ''] = LINE_MARKS.exec(text.slice(text.lastIndexOf('\n', span.start) + 1, span.start)) ?? [];
  return [section && `# ${section}`, context, marks + wordsOf(sentence)].filter(Boolean).join('\n\n');
}

/** Code's verdicts on the plain claims of work. */
export function againstTranscript(
  document: ParsedDocument,
  sentences: TextSentence[],
  { transcript, sources, noWorkCheck }: WorkContext,
): ReturnType<typeof checkWorkInAnswer> {
  const { file } = document;
  const readings = sentences.flatMap((sentence) => {
    const { id, line, column, span } = sentence;
    const alone = { id, file, line, column, span, text: wordsOf(sentence) };
    const text = framed(sentence, document);
    return text === alone.text ? [alone] : [alone, { ...alone, id: `framed ${id}`, text }];
  });
  const work = checkWorkInAnswer(transcript, readings, sources);
  const lost = new Set(readings.flatMap(({ id }) => (work.sentences[id] ? [] : id)));
  const kept = sentences.flatMap(({ id }) => {
    const said = work.sentences[id];
    return said && !lost.has(`framed ${id}`) ? [[id, said] as const] : [];
  });
  const ids = new Set(kept.flatMap(([, { claims }]) => claims));
  const claims = work.claims.filter(({ id }) => ids.has(id));
  return {
    claims: transcript ? claims : claims.map((claim) => ({ ...claim, reason: noWorkCheck })),
    findings: work.findings.filter(({ claim = '' }) => ids.has(claim)),
    sources: work.sources,
    sentences: Object.fromEntries(kept),
  };
}
