import type { Packet } from '../packets.ts';
import type { Reply } from '../submit.ts';

export interface Assignment {
  packet: Packet;
  /** Scopes the agent's tool calls. */
  token: string;
  root: string;
  offline: boolean;
  timeFactor?: number;
}

/** Carries out one task in a fresh process. */
export interface Driver {
  /** Differs between drivers whose answers may differ. */
  identity: string;
  /** It is the user's own program, which may have been written for fewer roles than there are. */
  isProgram?: boolean;
  /** Reports a crash or a time-out as a reply. It throws a UserError only when no task could be answered. */
  answer(assignment: Assignment): Promise<Reply>;
}
