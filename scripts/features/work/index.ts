// What other features may use of `work`.
export { checkWorkInAnswer, latestTranscriptOf } from './answer.ts';
export { checkWork } from './inspect.ts';
