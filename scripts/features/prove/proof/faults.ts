import { UserError } from '../../../schema/errors.ts';
import { proveRules } from '../../../schema/rules/prove.ts';

type ProofRule = keyof typeof proveRules;

export interface Fault {
  rule: ProofRule;
  /** The id of the fact or sub-claim at fault, or the key of the proof. */
  subject: string;
  message: string;
}

/** Thrown where a rule is broken, and caught where its subject is known. */
export class BrokenRule extends Error {
  readonly rule: ProofRule;

  constructor(rule: ProofRule, message: string) {
    super(message);
    this.rule = rule;
  }
}

export function breaksProof({ rule }: Fault): boolean {
  return proveRules[rule].severity === 'error';
}

/** Collects every fault of a proof, so that its author hears of them all at once. */
export class Faults {
  readonly all: Fault[] = [];

  add(rule: ProofRule, subject: string, message: string): void {
    this.all.push({ rule, subject, message: `${subject}: ${message}` });
  }

  /** What `step` gives, or nothing when it breaks a rule or the calculator refuses it. */
  attempt<T>(subject: string, step: () => T): T | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof BrokenRule || error instanceof UserError)) throw error;
      this.add(error instanceof BrokenRule ? error.rule : 'proof-malformed', subject, error.message);
      return undefined;
    }
  }
}
