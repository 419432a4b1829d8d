import type { OpenSource } from './open-source.ts';
import type { WorkCheck } from './works/findings.ts';

/** What a reference leads to. */
export interface Located {
  /** What is at its own address. */
  link?: OpenSource;
  /** What its claims are checked against: the link, or the text of the work that it names. */
  evidence?: OpenSource;
  work?: WorkCheck;
}
