import type { Environment } from '../run/workflow.ts';
import { UserError } from '../schema/errors.ts';
import { describeIssues } from '../schema/issues.ts';
import type { Operation } from './operation.ts';

/** Every operation, by its command's name. Each is `commands/<name>.ts`, loaded on first use. */
export const OPERATIONS = {
  refs: 'Check citations against their sources',
  think: 'Answer a hard question, with every step verified blind',
  check: 'Check any text, each claim against where its evidence is',
  prove: 'Write a proof that anyone can run again',
  replay: 'Run a proof again, with no model',
  calc: 'Calculate exactly',
  docs: 'Check docs and comments against the repository',
  work: "Check an agent's claims against what it did",
  spec: 'Run acceptance checks',
  eval: 'Evaluate a skill',
  compare: 'Compare two evaluations',
  judge: 'Judge an answer for AgentV or another evaluation tool',
  runs: "List the project's runs",
  next: "List a run's ready tasks, or resume it with an agent",
  task: "Get a task's packet",
  submit: "Submit a task's answer",
  report: "Show a run's report",
  validate: 'Check a JSON report against its schema and its saved sources',
  rerun: "Run a report's experiments again, and compare their output",
  fix: "Offer and apply fixes for a run's findings",
  fetch: 'Read a page as the checks see it',
  quote: 'Look for a quotation in a source',
  'read-source': 'Fetch a page for a task, or read on in its source',
  'search-source': "Search the saved text of a task's source",
  'search-code': "Search the project's files for a task",
  'read-code': 'Read a file of the project for a task',
  'git-history': "Search the project's git history for a task",
  'run-experiment': 'Run a script for a task, in a sandboxed copy of the project',
  install: 'Set up the skills and the MCP server in another coding agent',
  doctor: 'Check the set-up',
};

export type OperationName = keyof typeof OPERATIONS;

export async function loadOperation(name: OperationName): Promise<Operation> {
  return ((await import(`./commands/${name}.ts`)) as { operation: Operation }).operation;
}

/** Checks the input against the operation's schema, and runs it. */
export async function callOperation<Output>(
  operation: Operation<unknown, Output>,
  input: unknown,
  environment: Environment,
): Promise<Output> {
  const parsed = operation.input.safeParse(input);
  if (!parsed.success) throw new UserError(`Check the arguments. ${describeIssues(parsed.error).join('; ')}`);
  return operation.run(parsed.data, environment);
}
