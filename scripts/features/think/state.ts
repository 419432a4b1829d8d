export interface ThinkState {
  question: string;
  rigor: 'standard' | 'thorough' | 'high-stakes';
  maxAtoms: number;
  today: string;
  tiers: Record<string, number>;
  /** The final answer's sentences are accounted for. A run stored by 0.1.0 lacks this, and keeps the tasks that it had. */
  hasLedger?: true;
  /** The user allowed experiments, and a sandbox works. */
  canRun?: boolean;
}
