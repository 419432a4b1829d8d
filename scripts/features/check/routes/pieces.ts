// A text's code, as entries of the ledger.
import type { CheckedSnippets, Snippet } from '../../../claims/snippets/index.ts';
import type { Block, ParsedDocument } from '../../../schema/document.ts';
import type { Span } from '../../../schema/position.ts';
import { oneLine } from '../../../schema/text.ts';
import type { CodePiece, TextSentence } from '../state.ts';
import { type Doubt, holds } from './project.ts';

const SHELLS = [
  'sh',
  'bash',
  'zsh',
  'fish',
  'shell',
  'console',
  'shell-session',
  'powershell',
  'pwsh',
  'ps1',
  'cmd',
  'bat',
];

export const isShell = ({ language }: Pick<Snippet, 'language'>): boolean => SHELLS.includes(language);

/** The last, since a footnote lies within the sentence that it is written in. */
export function holderOf(units: TextSentence[], span: Span | undefined): TextSentence | undefined {
  return units.findLast((unit) => holds(unit.span, span));
}

type Lookup = Pick<Snippet, 'language' | 'standing' | 'reason' | 'claim' | 'ifOffered'>;

/** The standing of a block whose names were not looked up. */
function notLookedUp({ language = '' }: Block): Lookup {
  if (!language) return { language, standing: 'nothing to check', reason: 'It is plain text or output.' };
  return { language, standing: 'open', reason: 'Names are looked up only in the code of a Markdown text.' };
}

function withShellAside(lookup: Lookup): Lookup {
  if (!isShell(lookup) || lookup.standing !== 'open') return lookup;
  return { language: lookup.language, standing: 'nothing to check', reason: 'Its shell lines hold nothing to check.' };
}

/** Every code block, then the inline code that awaits a model's word on whether the text offers it as working. */
export function piecesOf(
  document: ParsedDocument,
  sentences: TextSentence[],
  { snippets, claims, findings }: CheckedSnippets,
  prefix: string,
): CodePiece[] {
  const pieceOf = (place: Block | Snippet, text: string, lookup: Lookup): Omit<CodePiece, 'id'> => {
    const { span, line, column } = place;
    const { language, standing, reason, claim, ifOffered } = lookup;
    return {
      ...{ text, span, line, column, language, standing, reason, ifOffered },
      raw: document.text.slice(span.start, span.end),
      block: -1,
      passages: [],
      context: sentences.findLast((sentence) => sentence.span.start <= span.start)?.text,
      lookup: claims.find(({ id }) => id === claim),
      findings: claim ? findings.filter((finding) => finding.claim === claim) : [],
    };
  };
  const blocks = document.blocks
    .filter(({ kind }) => kind === 'code')
    .map((block) => {
      const snippet = snippets.find(({ kind, span }) => kind === 'block' && span.start === block.span.start);
      return pieceOf(block, block.text, withShellAside(snippet ?? notLookedUp(block)));
    });
  const inline = snippets.flatMap((snippet) => {
    const holder = snippet.kind === 'inline' && snippet.standing === 'open' && holderOf(sentences, snippet.span);
    if (!holder || !snippet.claim) return [];
    return {
      ...pieceOf(snippet, document.text.slice(snippet.span.start, snippet.span.end), snippet),
      within: holder.id,
    };
  });
  return [...blocks, ...inline].map((piece, index) => ({ ...piece, id: `${prefix}${index + 1}` }));
}

/** The words that are at fault if the text means them of this project as it is. */
export function piecesInDoubt({ text }: ParsedDocument, units: TextSentence[], doubts: Doubt[]): CodePiece[] {
  return doubts.flatMap(({ refuted, finding, isShown }): CodePiece[] => {
    const { span, line, column = 1, message } = finding;
    const holder = holderOf(units, span);
    if (!span || !holder) return [];
    const words = text.slice(span.start, span.end);
    return [
      {
        ...{ id: `doubt-${refuted.id}`, text: words, raw: words, span, line, column, block: -1, passages: [] },
        ...{ within: holder.id, context: oneLine(holder.text, 600), isOfProject: true, language: '', reason: message },
        standing: isShown ? 'open' : 'nothing to check',
        findings: isShown ? [{ ...finding, severity: 'warning', claim: undefined, fix: undefined }] : [],
        ifOffered: { claim: refuted, findings: [finding] },
      },
    ];
  });
}
