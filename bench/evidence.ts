// How often the evidence rules refuse a right answer, and accept a wrong figure.
// npx tsx bench/evidence.ts DATA [--half tuning|held-aside] [--show]
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { checkFigures } from '../scripts/claims/checks/figures.ts';
import { byModel, makeClaim } from '../scripts/claims/claim.ts';
import { checkOffer, withoutSettledFigures } from '../scripts/claims/evidence-rules.ts';
import { findFigures } from '../scripts/evidence/figures.ts';
import { splitSentences } from '../scripts/evidence/sentences.ts';
import { indexText } from '../scripts/evidence/source-text.ts';
import type { RunSource } from '../scripts/run/sources.ts';
import { readWice, share, type WiceRow } from './wice-data.ts';

type Row = WiceRow & { id: string; meta: { calculated?: boolean } };

interface Trial {
  id: string;
  claim: string;
  source: RunSource;
  quotes: string[];
  calculations: string[];
}

const half = process.argv.includes('tuning') ? 0 : 1;
/** Model-labelled: the working for each true calculated claim of FinDVer whose inputs are in its gold evidence. */
const CALCULATIONS: Record<string, string[]> = JSON.parse(
  readFileSync(new URL('evidence-calculations.json', import.meta.url), 'utf8'),
);

function readFindver(): Row[] {
  const lines = gunzipSync(readFileSync(join(process.argv[2] ?? '', 'findver', 'dev.jsonl.gz'))).toString();
  return lines
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Row);
}

function trialsOf(rows: Row[]): Trial[] {
  return rows
    .filter(({ label, evidence }, at) => at % 2 === half && label === 'supported' && evidence.length > 0)
    .map(({ id, claim, sentences, evidence }) => ({
      id,
      claim,
      source: { id, path: 'source.txt', status: 'ok', text: sentences.join('\n') },
      quotes: (evidence[0] ?? []).flatMap((at) => sentences[at] || []),
      calculations: CALCULATIONS[id] ?? [],
    }));
}

/** Only the sentences and rows of the gold evidence that hold an input, as a terse model would quote. */
function withInputsOnly(trial: Trial): Trial {
  const numbersIn = (text: string): string[] => text.replace(/(?<=\d),(?=\d{3})/g, '').match(/\d+(?:\.\d+)?/g) ?? [];
  const lines = trial.quotes.flatMap((quote) => splitSentences(quote).map(({ start, end }) => quote.slice(start, end)));
  const inputs = numbersIn(trial.calculations.join(' ')).filter((input) => !/^(?:0|1|100)$/.test(input));
  const quotes = inputs.flatMap((input) => lines.find((line) => numbersIn(line).includes(input)) ?? []);
  return quotes.length > 0 ? { ...trial, quotes: [...new Set(quotes)] } : trial;
}

/** The claim with the first digit of its last amount changed. */
function withWrongFigure(trial: Trial): Trial[] {
  const figure = findFigures(trial.claim).findLast(
    (one) => one.kind === 'number' && !one.hedge && /[1-9]/.test(one.text),
  );
  if (!figure) return [];
  const wrong = figure.text.replace(/[1-9]/, (digit) => String(((Number(digit) + 2) % 9) + 1));
  return [{ ...trial, claim: trial.claim.slice(0, figure.span.start) + wrong + trial.claim.slice(figure.span.end) }];
}

function offer({ claim, source, quotes, calculations }: Trial): ReturnType<typeof checkOffer> {
  return checkOffer(
    { text: claim },
    { verdict: 'supported', quotes: quotes.map((quote) => ({ source, quote })), calculations },
  );
}

function measure(name: string, trials: Trial[]): void {
  const counts = { refused: 0, cautioned: 0, warnedByCode: 0, stillWarned: 0 };
  for (const trial of trials) {
    const grounds = offer(trial);
    const claim = makeClaim({ id: trial.id, file: 'claim.md', line: 1, text: trial.claim });
    const warnings = checkFigures(claim, [{ source: trial.source, text: indexText(trial.source.text) }]);
    const judged = 'problems' in grounds ? claim : { ...claim, ...byModel('supported'), ...grounds };
    counts.refused += Number('problems' in grounds);
    counts.cautioned += Number('caution' in grounds);
    counts.warnedByCode += Number(warnings.length > 0);
    counts.stillWarned += Number(withoutSettledFigures(judged, warnings).length > 0);
    if ('problems' in grounds && process.argv.includes('--show'))
      console.log(
        trial.id,
        trial.claim,
        trial.quotes.map((quote) => quote.slice(0, 400)),
        grounds.problems.map((problem) => problem.slice(0, 140)),
      );
  }
  const wrong = trials.flatMap(withWrongFigure);
  const accepted = wrong.filter((trial) => !('problems' in offer(trial)));
  if (process.argv.includes('--show'))
    for (const trial of accepted) console.log('Accepted:', trial.claim, offer(trial));
  console.log(`${name}
  right answers refused: ${share(counts.refused, trials.length)}; with a caution: ${counts.cautioned}
  with a figure warning: ${share(counts.warnedByCode, trials.length)} before the verdict, ${share(counts.stillWarned, trials.length)} after
  accepted with a wrong figure: ${share(accepted.length, wrong.length)}`);
}

measure('WiCE, gold sentences', trialsOf(readWice() as Row[]));
const findver = readFindver();
const isCalculated = ({ id }: Trial): boolean => findver.some((row) => row.id === id && row.meta.calculated);
const filings = trialsOf(findver);
measure(
  'FinDVer, not calculated, gold evidence',
  filings.filter((trial) => !isCalculated(trial)),
);
const calculated = filings.filter(({ id }) => id in CALCULATIONS);
measure('FinDVer, calculated, gold evidence', calculated);
measure('FinDVer, calculated, only the lines with the inputs', calculated.map(withInputsOnly));
