import type { Rules } from './rule.ts';

export const claimRules = {
  'claim-contradicted': { severity: 'error', description: 'The evidence says otherwise.' },
  'claim-unsupported': { severity: 'error', description: 'The sources were read and do not say so.' },
  'claim-outdated': { severity: 'error', description: 'It was true, and the evidence shows what replaced it.' },
  'claim-partial': { severity: 'warning', description: 'Only a part holds, or the claim overstates the evidence.' },
  'claim-conflicting': { severity: 'warning', description: 'Sound sources disagree.' },
  'claim-undated': {
    severity: 'warning',
    description: 'A claim that changes with time has no recent evidence, and needs an "as of".',
  },
  'weak-evidence': {
    severity: 'warning',
    doubt: true,
    description: 'Only user-generated content supports the claim, or too few sources for `--strict`.',
  },
  'snippet-name-missing': {
    severity: 'error',
    description: 'A code block uses an import, member, option or value that the installed package does not have.',
  },
  'snippet-name-doubtful': {
    severity: 'warning',
    doubt: true,
    description: 'A name in code was not found, but it may exist all the same, or the text may say that it does not.',
  },
  'request-unanswered': { severity: 'warning', description: 'A draft leaves a part of the request unanswered.' },
  'draft-corrected': { severity: 'info', description: 'Verification changed a claim of the draft.' },
  'derivations-agree': {
    severity: 'info',
    description: 'No source can settle the claim, and independent blind derivations agree with it.',
  },
  'reasoning-gap': { severity: 'warning', description: 'The judge found a contradiction or gap that is still open.' },
} satisfies Rules;
