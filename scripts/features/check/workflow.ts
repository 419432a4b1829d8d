import { withoutSettledFigures } from '../../claims/evidence-rules.ts';
import { type Account, withLedger } from '../../claims/ledger.ts';
import { contentWords } from '../../evidence/words.ts';
import type { Results } from '../../report/build.ts';
import { claimReviewer } from '../../roles/claim-reviewer.ts';
import { factChecker } from '../../roles/fact-checker.ts';
import { claimsMaintainer } from '../../roles/maintainer.ts';
import { sectionChecker } from '../../roles/section/checker.ts';
import { snippetRunner } from '../../roles/snippet-runner.ts';
import { codeVerifier, verifier } from '../../roles/verifier.ts';
import type { Board } from '../../run/board.ts';
import type { Workflow } from '../../run/workflow.ts';
import type { Finding } from '../../schema/report.ts';
import { plural } from '../../schema/text.ts';
import { claimsAuditor } from '../refs/index.ts';
import { withWorkEvidence, workChecker } from '../work/index.ts';
import { worstSections } from './against-given.ts';
import { claimExtractor } from './claim-extractor.ts';
import { MAX_SOURCES } from './closest.ts';
import { draftEditor } from './draft-editor.ts';
import { guardDraft } from './guard.ts';
import { checkText, type Pass } from './pass.ts';
import { Input, prepare } from './prepare.ts';
import { checkRouted, type RoutedPass } from './routes/route.ts';
import type { CheckState, Cited } from './state.ts';

const ASK_A_MODEL = 'To have the claims judged, say "verify this" in your coding agent, or add --agent claude.';
const LISTED_LINES = 10;
const NOTHING_FRESH = 'Nothing was freshly verified: no source was found or read, as happens without a search tool.';

/**
 * Moves what code found in a sentence to the claim that holds the words at fault, unless its verdict settles the doubt.
 * Setting a sentence aside settles nothing, but for a lead-in's figure that no source speaks of: "In 80 words:".
 */
function attach(finding: Finding, { candidates, claims }: Pass, { sentences }: CheckState): Finding[] {
  const own = candidates.filter(({ sentence }) => sentence === finding.claim);
  const words = finding.change?.found ?? /^"(.*?)"/.exec(finding.message)?.[1] ?? '';
  const holder = own.find(({ quote }) => quote.includes(words)) ?? own[0];
  const claim = holder && claims[candidates.indexOf(holder)];
  if (!claim) return [{ ...finding, claim: undefined }];
  const isLeadIn = sentences.some(({ id, leadIn }) => id === finding.claim && leadIn);
  const nearest = contentWords(finding.evidence?.[0]?.quote ?? '');
  const isDisputed = contentWords(claim.text).some((word) => nearest.includes(word));
  const isHarmless = isLeadIn && claim.verdict === 'skipped' && finding.rule === 'figure-not-in-source' && !isDisputed;
  return withoutSettledFigures(claim, [
    { ...finding, claim: claim.id, severity: isHarmless ? 'info' : finding.severity },
  ]);
}

/** What was not looked at, beyond the claims that say so themselves. */
function omissionsOf({ given, policy }: CheckState, { candidates, extracted, split }: Pass): string[] {
  const holders = new Set(candidates.map(({ sentence }) => sentence));
  const bare = split.filter(({ id }) => !holders.has(id));
  const lines = [...new Set(bare.map(({ line }) => line))];
  const where = `${lines.length > 1 ? 'lines' : 'line'} ${lines.slice(0, LISTED_LINES).join(', ')}${lines.length > LISTED_LINES ? ', …' : ''}`;
  const documents = given?.briefs.length ?? 0;
  const isNarrowed = documents > MAX_SOURCES && extracted.some(({ verdict }) => verdict === 'unsupported');
  return [
    ...(bare.length > 0 ? [`No claim was found in ${plural(bare.length, 'sentence')} (${where}).`] : []),
    ...(isNarrowed ? [`Each claim was read against the ${MAX_SOURCES} closest of the ${documents} documents.`] : []),
    ...(given && policy.strict ? ['--strict rates sources on the web, and does not apply to given documents.'] : []),
  ];
}

function codeSetAside({ file, given }: CheckState): Account[] {
  const reason = 'Code is not checked against given documents.';
  return (given?.code ?? []).map((block) => ({ sentence: { file, ...block }, standing: 'setAside', reason }));
}

/** What the cited pages add to the report. That of a cited report is worded as `refs` words it. */
function withPages(results: Results, { ofPages }: RoutedPass, cited: Cited | undefined): Results {
  if (!ofPages || !cited) return results;
  const { notes = [], panels = [], details, incomplete, nothingChecked, headline } = ofPages;
  const own = results.notes ?? [];
  return {
    ...{ ...results, details, incomplete },
    notes: cited.isReport ? [...notes, ...own.filter((note) => note !== ASK_A_MODEL)] : [...cited.state.notes, ...own],
    panels: [...(results.panels ?? []), ...panels],
    headline: cited.isReport ? headline : results.headline,
    // Code checks the links, quotations and figures even with no model.
    nothingChecked: nothingChecked ? undefined : false,
  };
}

function evaluate(state: CheckState, board: Board): Results {
  const { given, routes } = state;
  const pass: RoutedPass = routes ? checkRouted(board, state, routes) : checkText(board, state);
  const wantsSource = !given && pass.extracted.some(({ category }) => category !== 'work');
  const isStale = wantsSource && !pass.pending && !pass.sources.some(({ status }) => status === 'ok');
  const own: Results = {
    claims: pass.claims,
    sources: pass.sources,
    findings: [...state.findings.flatMap((finding) => attach(finding, pass, state)), ...pass.findings],
    notes: [...omissionsOf(state, pass), ...(isStale ? [NOTHING_FRESH] : []), ...(board.judged ? [] : [ASK_A_MODEL])],
    panels: worstSections(pass.claims),
    headline: { clean: 'The claims hold' },
    // Against given documents, code checks the quotations and figures even with no model.
    nothingChecked: given && (given.briefs.length === 0 || pass.claims.every(({ verdict }) => verdict === 'skipped')),
  };
  const results = withPages(own, pass, routes?.cited);
  const guarded = state.draft ? guardDraft(board, state, pass, results) : { results, passes: [pass] };
  const accounts = [...guarded.passes.flatMap((each) => each.accounts), ...codeSetAside(state)];
  return withLedger(guarded.results, accounts, board.judged);
}

export const workflow: Workflow<Input, CheckState> = {
  name: 'check',
  input: Input,
  roles: [
    sectionChecker,
    claimExtractor,
    claimReviewer,
    verifier,
    codeVerifier,
    claimsMaintainer,
    factChecker,
    claimsAuditor,
    snippetRunner,
    workChecker,
    draftEditor,
  ],
  prepare,
  evaluate,
  finish: async (results, _state, { sources }) => withWorkEvidence(results, sources),
};
