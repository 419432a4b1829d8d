import * as z from 'zod';
import { oneLine } from '../../../schema/text.ts';
import { runProcess } from '../../../system/process.ts';
import { countCalls, isCall, messagesOf } from '../messages.ts';
import type { CodeTest } from '../suite/expectation.ts';
import { type FinishedSession, type Mark, ungraded } from './mark.ts';

const Verdict = z.object({
  score: z.number().min(0).max(1),
  hits: z.array(z.string()).catch([]),
  misses: z.array(z.string()).catch([]),
  reasoning: z.string().catch(''),
  /** Our own judges say so when they could check nothing. */
  checked: z.boolean().catch(true),
});

function payloadOf({ case: { prompt, expected = '', reference }, performance, workspace }: FinishedSession): object {
  const { answer, steps, costUsd, seconds, tokens } = performance;
  const calls = steps.filter(isCall);
  const counts = countCalls(steps);
  return {
    question: prompt,
    expected_outcome: expected,
    reference_answer: reference ?? expected,
    candidate_answer: answer,
    output_messages: messagesOf(steps),
    trace_summary: {
      event_count: calls.length,
      tool_names: Object.keys(counts).sort(),
      tool_calls_by_name: counts,
      error_count: calls.filter(({ failed }) => failed).length,
      cost_usd: costUsd,
      duration_ms: seconds && Math.round(seconds * 1000),
      tokens,
    },
    workspace_path: workspace,
  };
}

/** A judge may log before it prints its verdict. */
function parseVerdict(stdout: string): z.infer<typeof Verdict> | undefined {
  for (const text of [stdout, stdout.slice(stdout.lastIndexOf('\n{') + 1)]) {
    try {
      return Verdict.parse(JSON.parse(text));
    } catch {
      // Try the next reading.
    }
  }
  return undefined;
}

/** A judge that breaks says nothing of the candidate. */
export async function askJudge(
  { command, threshold, timeoutMs, config }: Extract<CodeTest, { type: 'judge' }>,
  session: FinishedSession,
): Promise<Mark> {
  const input = JSON.stringify({ ...payloadOf(session), config });
  const { stdout, failure } = await runProcess(command, { cwd: session.folder, input, timeoutMs });
  if (failure) return ungraded(`The judge ${failure}`);
  const verdict = parseVerdict(stdout);
  if (!verdict) return ungraded(`The judge printed "${oneLine(stdout, 100)}", and not JSON with a score from 0 to 1.`);
  const { score, hits, misses, reasoning, checked } = verdict;
  if (!checked) return ungraded(oneLine(reasoning, 1000));
  const list = (title: string, items: string[]): string => (items.length > 0 ? `${title}: ${items.join('; ')}.` : '');
  const reason = oneLine(`Scored ${score}. ${reasoning} ${list('Misses', misses)} ${list('Hits', hits)}`, 1000);
  // Only the judge knows whether it needed the part of a session that was not handed in.
  const caveat = session.missing?.[0] && score < threshold ? ` It ran without --${session.missing[0]}.` : '';
  return { status: score >= threshold ? 'passed' : 'failed', score, reason: reason + caveat };
}
