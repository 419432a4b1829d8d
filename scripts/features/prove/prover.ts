import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FUNCTION_NAMES } from '../../evidence/calc/functions.ts';
import { CONSTANTS } from '../../evidence/calc/reviewed.ts';
import { isVolatile } from '../../evidence/volatility.ts';
import type { CheckContext, Checked, Role } from '../../run/role.ts';
import { isWebAddress } from '../../schema/source.ts';
import { DAY, HOUR } from '../../system/cache.ts';
import { packageRoot } from '../../system/package.ts';
import { type Examination, examine } from './proof/examine.ts';
import { breaksProof } from './proof/faults.ts';
import { Argument, locationsOf } from './proof/schema.ts';

export interface Assignment {
  claim: string;
  today: string;
  tiers: Record<string, number>;
}

async function check(
  argument: Argument,
  { claim, today, tiers }: Assignment,
  { sources, kept }: CheckContext<Examination>,
): Promise<Checked<Examination>> {
  const files = argument.facts.flatMap(locationsOf).filter((location) => !isWebAddress(location));
  if (files.length > 0)
    return { problems: files.map((file) => `This task cannot read "${file}": it may read only web addresses.`) };

  const examination = await examine(
    { format: 1, claim, ...argument },
    { today, tiers, sources, read: (location) => sources.read(location) },
  );
  const broken = examination.faults.filter(breaksProof);
  if (broken.length > 0) return { problems: broken.map(({ message }) => message) };
  // Asked once for a source that can be read. An honest "undetermined" is never sent back, which would invite a worse proof.
  const unread = kept ? [] : examination.faults.filter(({ rule }) => rule === 'proof-citation-unverified');
  return {
    problems: unread.map(({ message }) => `${message} Cite another source, or submit the same again.`),
    value: examination,
  };
}

export const prover: Role<Assignment, Argument, Examination> = {
  name: 'prover',
  answer: Argument,
  packet: ({ claim, today }) => ({
    claim,
    today,
    patterns: readFileSync(join(packageRoot(), 'references', 'proofs.md'), 'utf8'),
    functions: FUNCTION_NAMES.join(' '),
    constants: ['today', 'pi', ...CONSTANTS.keys()].join(' '),
  }),
  reach: () => ({ web: true }),
  check,
  memory: {
    key: ({ claim }) => claim,
    lifetimeMs: ({ claim }, { whole }) => (isVolatile(claim) || whole.verdict === 'undetermined' ? HOUR : 30 * DAY),
    basis: ({ whole }) => whole.verdict,
  },
};
