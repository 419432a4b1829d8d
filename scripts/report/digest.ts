import { splitSentences } from '../evidence/sentences.ts';
import { contentWords } from '../evidence/words.ts';
import type { Block } from '../schema/document.ts';
import {
  type Calculation,
  type Claim,
  type Confidence,
  type Coverage,
  type Evidence,
  type Finding,
  type Report,
  Verdict,
} from '../schema/report.ts';
import { locationOf } from '../schema/source.ts';
import { oneLine, plural } from '../schema/text.ts';
import { isUndecided } from './build.ts';

export interface RenderContext {
  /** Show the whole trace, and not only what needs attention. */
  full: boolean;
  color: boolean;
  /** How to name a file of the report for this reader. */
  displayPath(file: string): string;
  /** The text that the report's spans point into. */
  documentText(file: string): string | undefined;
  /** The headings, lists and tables of a PDF or DOCX, which its text no longer shows. */
  documentBlocks(file: string): Block[] | undefined;
  sourceText(id: string): string | undefined;
}

/** A source's words, with where they stand. */
export interface Excerpt {
  quote: string;
  where: string;
  link?: string;
}

export interface Entry {
  place: string;
  /** A finding's severity, or a claim's verdict. */
  label: string;
  message: string;
  rule?: string;
  /** Labelled lines: the claim, the blind question, the correction. */
  facts: [label: string, text: string][];
  excerpts: Excerpt[];
}

/** What the text and Markdown reports say, apart from how they lay it out. */
export interface Digest {
  counts: string;
  /** What verification changed in a model's own draft. */
  corrections: Entry[];
  findings: Entry[];
  undecided: Entry[];
  /** Undecided claims that are not listed. */
  more: number;
  /** Claims that need no attention; only in a full report. */
  settled: Entry[];
  /** What to run next. */
  hints: string[];
  footer: string;
}

const MAX_UNDECIDED = 10;

function ledgerOf({ sentences, checked, setAside, open }: Coverage): string {
  return `${plural(sentences, 'sentence')}: ${checked} checked, ${setAside} set aside, ${open} open.`;
}

export function countsOf({ summary, sources, coverage }: Pick<Report, 'summary' | 'sources' | 'coverage'>): string {
  const verdicts = Verdict.options
    .filter((verdict) => summary[verdict] > 0)
    .map((verdict) => `${summary[verdict]} ${verdict}`);
  const claims = `${plural(summary.claims, 'claim')}${verdicts.length > 0 ? `: ${verdicts.join(', ')}` : ''}.`;
  const read = sources.filter((source) => source.status === 'ok').length;
  const reading = sources.length > 0 && `${read} of ${plural(sources.length, 'source')} read.`;
  return [claims, reading, coverage?.sentences && ledgerOf(coverage)].filter(Boolean).join(' ');
}

/** A step of reasoning, or text that was piped in, is no file that a tool could open. */
export function isInFile({ file, line }: Finding): boolean {
  return line > 0 && !file.startsWith('<');
}

export function calculationText({ expression, result }: Calculation): string {
  return `${expression} ${result.startsWith('≈') ? '' : '= '}${result}`;
}

/** A finding as a few lines of plain text, for a tool that shows it beside the document. */
export function describeFinding(finding: Finding, claim: Claim | undefined): string {
  const [evidence] = finding.evidence ?? claim?.evidence ?? [];
  return [
    oneLine(finding.message, 1000),
    evidence && `Evidence: "${oneLine(evidence.quote, 500)}"`,
    ...(claim?.calculations ?? []).map((one) => `Calculated: ${oneLine(calculationText(one), 500)}`),
    claim?.correction && `Better: ${oneLine(claim.correction, 500)}`,
  ]
    .filter(Boolean)
    .join('\n');
}

export function confidenceOf({ score, level, parts = {} }: Confidence): string {
  return `${score} (${[level, ...Object.entries(parts).map(([name, value]) => `${name} ${value}`)].join(', ')})`;
}

/** What a reader should know of where some words were read. */
export function marksOf({ page, origin }: Pick<Evidence, 'page' | 'origin'>): string[] {
  const copy = origin === 'archive' ? 'archived copy' : origin === 'user' ? 'your saved copy' : '';
  return [page ? `page ${page}` : '', copy].filter(Boolean);
}

export function footerOf({ run, usage }: Report): string {
  if (!usage) return `Run ${run}`;
  const reused = usage.reused > 0 ? `, ${usage.reused} more from the cache` : '';
  return `Run ${run}, ${plural(usage.tasks, 'model task')}${reused}${usage.costUsd ? `, $${usage.costUsd.toFixed(2)}` : ''}`;
}

const isCorrection = ({ rule }: Finding): boolean => rule === 'draft-corrected';

function mayHaveFixes({ documents, findings }: Report, claims: Map<string, Claim>): boolean {
  const files = new Set(documents.map(({ file }) => file));
  return findings.some(({ file, fix, change, claim: id = '' }) => {
    const claim = claims.get(id);
    return (
      files.has(file) && Boolean(fix ?? change ?? claim?.correction ?? (claim?.verdict === 'unsupported' && claim.span))
    );
  });
}

/** Of a claim's passages, the sentence that shares the most words with it; a passage often begins with a title. */
function closestSentence({ text: claim, passages }: Claim): Evidence[] {
  const words = new Set(contentWords(claim));
  const shared = (text: string): number => new Set(contentWords(text).filter((word) => words.has(word))).size;
  return passages
    .flatMap(({ source, text }) =>
      splitSentences(text).map(({ start, end }) => ({ source, quote: text.slice(start, end) })),
    )
    .map((evidence) => ({ evidence, score: shared(evidence.quote) }))
    .sort((a, b) => b.score - a.score)
    .slice(0, 1)
    .map(({ evidence }) => evidence);
}

export function digestOf(report: Report, context: RenderContext): Digest {
  const claims = new Map(report.claims.map((claim) => [claim.id, claim]));
  const sources = new Map(report.sources.map((source) => [source.id, source]));
  const documents = new Set(report.documents.map((document) => document.file));

  const placeOf = ({ file, line, column }: Finding | Claim): string =>
    [documents.has(file) ? context.displayPath(file) : file, line, column].filter(Boolean).join(':');

  function excerptOf(evidence: Evidence): Excerpt {
    const { source: id, quote, link, line } = evidence;
    const source = sources.get(id);
    const name = source ? locationOf(source) : id;
    const marks = [...(source?.dependency ? [source.dependency] : []), ...marksOf(evidence)];
    return {
      quote,
      link,
      where: `${link ?? name}${line && !link ? `:${line}` : ''}${marks.length > 0 ? ` (${marks.join(', ')})` : ''}`,
    };
  }

  function factsOf(claim: Claim): Entry['facts'] {
    const facts: [string, string | false | undefined][] = [
      ['Asked blind', context.full && claim.question],
      ['Answered', context.full && claim.independentAnswer],
      ['Calculated', claim.calculations?.map(calculationText).join('; ')],
      ['Better', claim.correction],
      ['Confidence', claim.confidence && confidenceOf(claim.confidence)],
    ];
    return facts.filter((fact): fact is [string, string] => Boolean(fact[1]));
  }

  function closestOf(claim: Claim): Excerpt[] {
    const all = claim.passages.map(({ source, text }) => ({ source, quote: text }));
    return (context.full ? all : closestSentence(claim)).map(excerptOf);
  }

  function findingEntry(finding: Finding): Entry {
    const claim = claims.get(finding.claim ?? '');
    const evidence = (finding.evidence ?? claim?.evidence ?? []).slice(0, context.full ? undefined : 3);
    const closest = evidence.length === 0 && claim?.verdict === 'unsupported' ? closestOf(claim) : [];
    return {
      place: placeOf(finding),
      label: finding.severity,
      message: finding.message,
      rule: finding.rule,
      facts: claim ? [['Claim', claim.text], ...factsOf(claim)] : [],
      excerpts: [
        ...evidence.map(excerptOf),
        ...closest.map((each) => ({ ...each, where: `closest passage in ${each.where}` })),
      ],
    };
  }

  function claimEntry(claim: Claim): Entry {
    return {
      place: placeOf(claim),
      label: claim.verdict,
      message: claim.text,
      facts: claim.reason ? [['Why', claim.reason], ...factsOf(claim)] : factsOf(claim),
      excerpts: claim.evidence.length > 0 ? claim.evidence.map(excerptOf) : closestOf(claim),
    };
  }

  const flagged = new Set(report.findings.map((finding) => finding.claim));
  const rest = report.claims.filter((claim) => !flagged.has(claim.id));
  const undecided = rest.filter(isUndecided);
  const shown = context.full ? undecided : undecided.slice(0, MAX_UNDECIDED);
  return {
    counts: countsOf(report),
    corrections: report.findings.filter(isCorrection).map(findingEntry),
    findings: report.findings.filter((finding) => !isCorrection(finding)).map(findingEntry),
    undecided: shown.map(claimEntry),
    more: undecided.length - shown.length,
    settled: context.full ? rest.filter((claim) => !isUndecided(claim)).map(claimEntry) : [],
    hints: mayHaveFixes(report, claims)
      ? [`To see the fixes on offer: \`corroborate fix ${report.run.replace(/[^\w-]/g, '')}\``]
      : [],
    footer: footerOf(report),
  };
}
