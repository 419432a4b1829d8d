import { workflow } from '../../features/prove/replay/workflow.ts';
import { workflowOperation } from '../workflow.ts';

const replay = workflowOperation(workflow, ['proof']);

export const operation: typeof replay = {
  ...replay,
  // A page from the cache is not live.
  run: (input, environment) => replay.run({ ...input, cache: input.cache && !input.live }, environment),
};
