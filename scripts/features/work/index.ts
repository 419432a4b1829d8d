// What other features may use of `work`.
export { checkWorkInAnswer, latestTranscriptOf } from './answer.ts';
export { judgeWork, saveSession, withWorkEvidence } from './answer-checker.ts';
export { checkWork } from './inspect.ts';
export type { SavedRecord } from './record.ts';
export { workChecker } from './roles/checker.ts';
