import { workflow } from '../../features/docs/workflow.ts';
import { workflowOperation } from '../workflow.ts';

export const operation = workflowOperation(workflow, ['files'], { experiments: true });
