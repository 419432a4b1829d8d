import { workflow } from '../../features/prove/workflow.ts';
import { workflowOperation } from '../workflow.ts';

export const operation = { ...workflowOperation(workflow, ['claim']), freeText: true };
