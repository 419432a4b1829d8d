import { oneLine } from '../../../../schema/text.ts';
import type { Codes, Server } from '../check.ts';

export interface Surroundings {
  root: string;
  /** A folder inside the project for the checks' own working files. */
  scratch: string;
  offline: boolean;
  allowPrivate: boolean;
  /** The file that holds the checks, from the root. It spells out what they seek, so no folder is searched with it. */
  specFile?: string;
  server?: Server;
}

/** One expectation, held against what happened. */
export interface Observation {
  holds: boolean;
  expected: string;
  found: string;
}

export interface Screenshot {
  name: string;
  png: Uint8Array;
}

/** What a runner saw. One that cannot look throws a UserError, and the check counts as not run. */
export interface Examination {
  observations: Observation[];
  /** What was run or read, and all that came back. */
  log: string;
  /** The part of the log that best explains a failure. */
  excerpt?: string;
  screenshots?: Screenshot[];
}

const EXCERPT_CHARACTERS = 280;

export function observeCode(name: string, { label, values, negated = false }: Codes, code: number): Observation {
  return { holds: values.includes(code) !== negated, expected: `${name} is ${label}`, found: String(code) };
}

export function failure(expected: string, found: string): Observation {
  return { holds: false, expected, found };
}

export function describeObservation({ expected, found }: Observation): string {
  return oneLine(`Expected: ${expected}. Found: ${found}`, 700);
}

/** The last lines of an output, where programs sum up. */
export function tailOf(text: string): string {
  const tail = text.trimEnd().slice(-EXCERPT_CHARACTERS);
  return (tail.length < EXCERPT_CHARACTERS ? tail : tail.slice(tail.indexOf('\n') + 1)).trim();
}
