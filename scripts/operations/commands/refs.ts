import { workflow } from '../../features/refs/workflow.ts';
import { workflowOperation } from '../workflow.ts';

export const operation = workflowOperation(workflow, ['files']);
