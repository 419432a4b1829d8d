import { workflow } from '../../features/check/workflow.ts';
import { workflowOperation } from '../workflow.ts';

export const operation = workflowOperation(workflow, ['file'], { experiments: true });
