import { workflow } from '../../features/think/workflow.ts';
import { workflowOperation } from '../workflow.ts';

export const operation = { ...workflowOperation(workflow, ['question']), freeText: true };
