// What other features may use of `work`.
export { checkWork } from './inspect.ts';
