import type { Workflow } from '../../run/workflow.ts';
import { acceptanceJudge } from './checks/judge.ts';
import { evaluate } from './evaluate.ts';
import { finish } from './finish.ts';
import { Input, prepare } from './prepare.ts';
import type { State } from './state.ts';

export const workflow: Workflow<Input, State> = {
  name: 'spec',
  input: Input,
  roles: [acceptanceJudge],
  prepare,
  evaluate,
  finish,
};
