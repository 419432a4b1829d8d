import { findFigures, sameFigure } from '../../../evidence/figures.ts';
import { splitSentences } from '../../../evidence/sentences.ts';
import { contentWords } from '../../../evidence/words.ts';
import type { AuditSentence, Passage } from './state.ts';
import { groupBy } from './table.ts';

/** "may" counts in lower case only, as "May" is a month. */
const HEDGE =
  /\b(?:may|[Mm]ight|[Cc]ould|[Ww]ould|[Pp]ossibl[ey]|[Pp]erhaps|(?:[Uu]n)?[Ll]ikely|[Pp]robabl[ey]|[Pp]otential(?:ly)?|[Ee]xpect(?:s|ed)?|[Pp]roject(?:ed|ions?)|projects (?:that|a)|[Ff]orecast(?:s|ed)?|[Pp]redict(?:s|ed|ions?)?|[Ee]stimat(?:es?|ed)|[Ss]uggest(?:s|ed)?|appears? to|seems?|[Rr]eportedly|[Aa]llegedly|[Rr]umou?r(?:s|ed)?|[Uu]nconfirmed|[Pp]reliminary|[Hh]ypothesi[sz]\w+|[Ss]peculat\w+|believes?|(?:plans?|aims?|hopes?|intends?) to|[Ii]f)\b/;
const FORECAST = /\b(?:will|is going to|are going to)\b/;
const HORIZON =
  /\b(?:by|before|until|in) (?:the end of )?(\d{4})\b|\b(?:within|over the next|in the next|in the coming) (?:\w+ )?(?:years?|decades?)\b|\b(?:inevitably|undoubtedly|certainly)\b/i;
const NEGATION = /\b(?:not|never|no)\b|n['’]t\b/gi;
/** The number of a note or a step is no quantity. */
const NUMBERING = /^[*#(]?(?:\p{L}+ )?\d+[:.)] /u;
const MIN_SHARED = 0.6;
const MIN_WORDS = 3;
/** More sentences than this with the same words are a template, such as a list of results. */
const MAX_ALIKE = 6;

export function isHedged(text: string): boolean {
  return HEDGE.test(text);
}

/** The passages' sentence that is most like the claim, when it is hedged and no plain one is as like it. */
export function findHedgedSource(claim: string, passages: string[]): string | undefined {
  const words = [...new Set(contentWords(claim))];
  const scored = passages
    .flatMap((passage) => splitSentences(passage).map(({ start, end }) => passage.slice(start, end)))
    .map((text) => {
      const held = new Set(contentWords(text));
      return { text, share: words.filter((word) => held.has(word)).length / words.length };
    })
    .filter(({ share }) => share >= MIN_SHARED);
  const [best] = scored.sort((a, b) => b.share - a.share || Number(isHedged(a.text)) - Number(isHedged(b.text)));
  return best && isHedged(best.text) ? best.text : undefined;
}

export function speaksOfFuture(text: string): boolean {
  return FORECAST.test(text);
}

/** The words that make a sentence a firm forecast, such as "will ... by 2035". */
export function findForecast(text: string): string | undefined {
  const [verb, horizon] = [FORECAST.exec(text), HORIZON.exec(text)];
  return verb && horizon ? `${verb[0]} … ${horizon[0]}` : undefined;
}

/** What is left of a sentence without its amounts and negations. Dates stay, since another year is another matter. */
function frameOf({ text: written, context = '' }: AuditSentence): {
  key: string;
  amounts: ReturnType<typeof findFigures>;
  isNegated: boolean;
} {
  const text = written.replace(NUMBERING, '');
  const figures = findFigures(text);
  const numbers = figures.filter(({ kind }) => kind === 'number');
  const amounts = numbers.length > 0 ? numbers : figures;
  const rest = amounts.reduceRight((left, { span }) => `${left.slice(0, span.start)} ${left.slice(span.end)}`, text);
  const words = [...new Set(contentWords(`${context} ${rest.replace(NEGATION, ' ')}`))];
  return {
    key: words.length >= MIN_WORDS ? words.sort().join(' ') : '',
    amounts,
    isNegated: text.search(NEGATION) !== -1,
  };
}

/** Pairs of sentences in different sections that have the same words, but for a figure or a negation. */
export function findClashes(prose: Passage[]): [AuditSentence, AuditSentence][] {
  const framed = prose.flatMap(({ section, sentences }) =>
    sentences.map((sentence) => ({ section, sentence, ...frameOf(sentence) })),
  );
  return [...groupBy(framed, ({ key }) => key)].flatMap(
    ([key, [first, ...others]]): [AuditSentence, AuditSentence][] => {
      if (!key || !first || others.length >= MAX_ALIKE) return [];
      const other = others.find(({ section, amounts, isNegated }) => {
        if (section === first.section || amounts.length !== first.amounts.length) return false;
        const isSameAmount = amounts.every((amount) => first.amounts.some((figure) => sameFigure(amount, figure)));
        return isSameAmount === (isNegated !== first.isNegated);
      });
      return other ? [[first.sentence, other.sentence]] : [];
    },
  );
}
