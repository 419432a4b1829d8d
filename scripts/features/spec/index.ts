// What other features may use of `spec`: reading, describing and running its checks.
export type { TextTest } from './checks/check.ts';
export { describeCheck, describeTest, show, slugOf } from './checks/describe.ts';
export { UNSEARCHED } from './checks/paths.ts';
export { takeIgnoreCase, takeTests } from './checks/read/expectations.ts';
export { durationOf, Fields, fold, isMapping, listOf, takeTimeout, textOf } from './checks/read/fields.ts';
export { readCheck } from './checks/read/index.ts';
export { CheckRunner, type CodeCheck } from './checks/run/index.ts';
export { observeText, search } from './checks/run/match.ts';
export { describeObservation } from './checks/run/result.ts';
