import { workflow } from '../../features/think/workflow.ts';
import { workflowOperation } from '../workflow.ts';

export const operation = { ...workflowOperation(workflow, ['question'], { experiments: true }), freeText: true };
