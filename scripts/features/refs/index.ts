// What other features may use of `refs`.
export { supportsOf } from './claim-sentences.ts';
export { claimsAuditor } from './claims-auditor.ts';
export { judgeCitations } from './evaluate.ts';
export { isBibliography, prepareDocuments } from './prepare.ts';
export type { RefsState } from './state.ts';
export { withReferences } from './with-references.ts';
