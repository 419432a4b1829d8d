import * as z from 'zod';
import { snippetRunner } from '../../roles/snippet-runner.ts';
import { codeVerifier, verifier } from '../../roles/verifier.ts';
import { experimentsAreOn } from '../../run/experiments.ts';
import { readArgument } from '../../run/input.ts';
import type { Workflow } from '../../run/workflow.ts';
import { dateOf } from '../../schema/text.ts';
import { deriver } from './deriver.ts';
import { graphGenerator } from './graph.ts';
import { draftMaintainer } from './maintainer.ts';
import { resultsOf } from './results.ts';
import { claimGenerator, graphMaintainer, judge } from './roles.ts';
import { reason } from './solve.ts';
import type { ThinkState } from './state.ts';

const Input = z.object({
  question: z.string().describe('the question, or - to read it from stdin'),
  rigor: z
    .enum(['standard', 'thorough', 'high-stakes'])
    .default('standard')
    .describe('how hard to work on doubtful atoms'),
  maxAtoms: z.number().int().min(1).max(100).default(12).describe('the most atoms that the question may be split into'),
});

const ASK_A_MODEL =
  'Reasoning needs a model: use /ultrathink in your coding agent, or add --agent claude or --agent-command.';

export const workflow: Workflow<z.infer<typeof Input>, ThinkState> = {
  name: 'think',
  input: Input,
  roles: [
    graphGenerator,
    claimGenerator,
    verifier,
    codeVerifier,
    deriver,
    snippetRunner,
    draftMaintainer,
    graphMaintainer,
    judge,
  ],
  async prepare({ question, rigor, maxAtoms }, context) {
    return {
      question: await readArgument(question, 'question', context),
      rigor,
      maxAtoms,
      today: dateOf(new Date()),
      tiers: context.settings.tiers,
      hasLedger: true,
      canRun: experimentsAreOn(context),
    };
  },
  evaluate(state, board) {
    const graph = board.ask(graphGenerator, { question: state.question, maxAtoms: state.maxAtoms });
    if (graph.status === 'done') return resultsOf(graph.value, reason(board, state, graph.value), state.canRun);
    const headline = 'Uncertain: no answer was reached';
    return {
      headline,
      claims: [],
      sources: [],
      findings: [],
      notes: board.judged ? [] : [ASK_A_MODEL],
      details: { marker: 'uncertain' },
    };
  },
};
