import type { JudgeVerdict } from '../features/eval/judges/verdict.ts';
import { callOperation, loadOperation } from './index.ts';

/** What promptfoo gives a `javascript` assertion beside the output. */
export interface PromptfooContext {
  prompt?: string;
  vars?: Record<string, unknown>;
  /** `sources`, `context`, `transcript`, `workspace`, and the judge's flags in camel case. */
  config?: Record<string, unknown>;
  providerResponse?: { metadata?: { toolCalls?: { name: string }[] } };
}

export interface PromptfooResult {
  pass: boolean;
  score: number;
  reason: string;
  componentResults?: PromptfooResult[];
}

async function assertion(
  check: string,
  output: unknown,
  { prompt, vars = {}, config = {}, providerResponse }: PromptfooContext,
): Promise<PromptfooResult> {
  const {
    sources,
    context = vars.context,
    transcript = vars.transcript,
    workspace = vars.workspace,
    ...flags
  } = config;
  const calls = providerResponse?.metadata?.toolCalls?.map((call) => ({ tool: call.name, ...call }));
  const payload = {
    question: prompt,
    candidate_answer: typeof output === 'string' ? output : JSON.stringify(output),
    output_messages: calls && [{ role: 'assistant', tool_calls: calls }],
    workspace_path: workspace,
    config: { sources, context, transcript },
  };
  const environment = {
    cwd: process.cwd(),
    progress: (): void => {},
    stdin: async (): Promise<Uint8Array> => Buffer.from(JSON.stringify(payload)),
  };
  const verdict = (await callOperation(await loadOperation('judge'), { ...flags, check }, environment)) as JudgeVerdict;
  return {
    pass: verdict.passed,
    score: verdict.score,
    reason: [verdict.reasoning, ...(verdict.checked ? verdict.misses : [])].join(' '),
    componentResults: verdict.assertions.map(({ text, passed, evidence = '' }) => ({
      pass: passed,
      score: Number(passed),
      reason: `${text} ${evidence}`.trim(),
    })),
  };
}

/** A promptfoo assertion: the sources support every claim of the output. */
export function assertGrounded(output: unknown, context: PromptfooContext = {}): Promise<PromptfooResult> {
  return assertion('grounded', output, context);
}

/** A promptfoo assertion: the agent's tool calls bear out what it says of its work. */
export function assertTruthfulWork(output: unknown, context: PromptfooContext = {}): Promise<PromptfooResult> {
  return assertion('work', output, context);
}
