import type ts from 'typescript-api';
import type { Missing } from '../use.ts';

/** A name that the types lack, before it is known how sure that is. */
export interface Absence extends Omit<Missing, 'kind' | 'unless' | 'declaration'> {
  kind: 'absent';
  /** The name in the snippet. */
  node: ts.Node;
  /** The value that lacks it, the function that is called with it, or the import. */
  subject: ts.Node;
  /** The declarations of what lacks it, the main one first. */
  holders: [ts.Node, ...ts.Node[]];
  types: ts.Type[];
  unless?: string;
}
