import * as z from 'zod';
import { withoutTimings } from '../evidence/script-output.ts';
import { missingLines } from '../evidence/snippet-lines.ts';
import { readExperiment } from '../run/experiments.ts';
import type { CheckContext, Checked, Role } from '../run/role.ts';
import { recordOf, sourceId } from '../run/sources.ts';
import { endingOf } from '../schema/experiment.ts';
import { oneLine } from '../schema/text.ts';
import { type ExperimentProof, proveByExperiment } from './experiment-proof.ts';
import { textual } from './results.ts';
import type { Proof } from './verifier.ts';

export interface Snippet {
  question: string;
  /** The text around the snippet. */
  answer: string;
  code: string;
  language: string;
}

export interface SnippetRun {
  outcome: 'works' | 'fails' | 'not-runnable';
  reason: string;
  /** The run of the question's case, then that of the tests, then that of the tests without the snippet. */
  proofs: Proof[];
}

const Quote = z.object({ source: z.string(), quote: textual(z.string()) });
type Quote = z.infer<typeof Quote>;

const Answer = z.object({
  outcome: z.enum(['works', 'fails', 'not-runnable']),
  reason: textual(z.string()),
  case: Quote.optional().describe("The snippet, run against the question's case"),
  tests: Quote.optional().describe("The project's relevant tests, with the snippet applied"),
  testsWithout: z.string().optional().describe('run:ID of the same test command without the snippet'),
  whyNoTests: z.string().optional(),
});
type Answer = z.infer<typeof Answer>;

type Context = CheckContext<SnippetRun>;
type Problem = { problem: string };

/** The shell's codes for a command that it could not find or start. */
const NOT_STARTED = [126, 127];

function proveWithSnippet({ source, quote }: Quote, snippet: Snippet, context: Context): ExperimentProof | Problem {
  const proof = proveByExperiment(source, quote, context);
  if ('problem' in proof) return proof;
  const { experiment } = proof;
  const [missing] = missingLines(snippet.code, snippet.language, experiment);
  if (missing)
    return { problem: `${source} lacks the snippet's line "${oneLine(missing, 100)}". Run it as it is written.` };
  if (experiment.exitCode === null || NOT_STARTED.includes(experiment.exitCode))
    return {
      problem: `${source} did not run to its end (${endingOf({ ...experiment, output: '' })}), so it decides nothing.`,
    };
  return proof;
}

/** Failing tests count against the snippet only when a run without it shows that the failure is new. */
function proveFailureIsNew(
  tests: ExperimentProof,
  without: string,
  snippet: Snippet,
  context: Context,
): Proof | Problem {
  const before = readExperiment(context.sources.run, without);
  const source = before && context.sources.get(sourceId(without));
  if (!before || !source || before.command !== tests.experiment.command || before.stoppedBy)
    return {
      problem: 'Run the same test command to its end without the snippet, and name that run in "testsWithout".',
    };
  if (missingLines(snippet.code, snippet.language, before).length === 0)
    return { problem: `${without} holds the snippet, so it does not show how the tests did without it.` };
  if (before.exitCode !== 0 && withoutTimings(before.output).includes(withoutTimings(tests.evidence.quote)))
    return {
      problem: `${without} prints the same without the snippet. Quote a new failure, or leave the old ones out.`,
    };
  const quote = before.output.trim().split('\n').slice(-8).join('\n');
  const { files, command, exitCode } = before;
  const experiment = { files, command, exitCode, computed: [] };
  return { evidence: { source: source.id, quote }, source: recordOf(source), surrounding: quote, experiment };
}

/** The exit codes on record decide. The agent's own outcome only has to agree with them. */
function decide(answer: Answer, snippet: Snippet, context: Context): SnippetRun | Problem {
  const { outcome, reason } = answer;
  if (outcome === 'not-runnable') return { outcome, reason, proofs: [] };
  if (!answer.case) return { problem: `"${outcome}" needs "case": the experiment that ran the snippet.` };
  const tried = proveWithSnippet(answer.case, snippet, context);
  if ('problem' in tried) return tried;
  const tests = answer.tests && proveWithSnippet(answer.tests, snippet, context);
  if (tests && 'problem' in tests) return tests;
  const proofs = tests ? [tried, tests] : [tried];
  const failed = proofs.find(({ experiment }) => experiment.exitCode !== 0);

  if (outcome === 'works') {
    if (failed)
      return {
        problem: `${failed.source.path} ended with exit code ${failed.experiment.exitCode}, so the outcome is not "works". Leave out only tests that fail without the snippet too.`,
      };
    if (tests) return { outcome, reason, proofs };
    if (!answer.whyNoTests?.trim()) return { problem: `Run the project's relevant tests, or give "whyNoTests".` };
    return { outcome, reason: `${reason} No test of the project was run: ${answer.whyNoTests}`, proofs };
  }
  if (!failed)
    return { problem: 'Every experiment ended with exit code 0. Make the script fail when the result is wrong.' };
  if (failed === tried) return { outcome, reason, proofs: [tried] };
  const before = proveFailureIsNew(failed, answer.testsWithout?.trim() ?? '', snippet, context);
  return 'problem' in before ? before : { outcome, reason, proofs: [...proofs, before] };
}

/** Runs a fix or an example from an answer. Ask it only when `experimentsAreOn`. */
export const snippetRunner: Role<Snippet, Answer, SnippetRun> = {
  name: 'snippet-runner',
  answer: Answer,
  hasFallback: true,
  packet: ({ question, answer, code, language }) => ({ question, answer, code, language }),
  reach: () => ({ code: true, experiments: true }),
  check(answer, snippet, context): Checked<SnippetRun> {
    const result = decide(answer, snippet, context);
    return 'problem' in result ? { problems: [result.problem] } : { problems: [], value: result };
  },
};
