import { workflow } from '../../features/work/workflow.ts';
import { workflowOperation } from '../workflow.ts';

export const operation = workflowOperation(workflow, ['transcript']);
