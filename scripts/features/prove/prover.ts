import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { FUNCTION_NAMES } from '../../evidence/calc/functions.ts';
import { CONSTANTS } from '../../evidence/calc/reviewed.ts';
import { isVolatile } from '../../evidence/volatility.ts';
import type { CheckContext, Checked, Role } from '../../run/role.ts';
import type { RunSource, RunSources } from '../../run/sources.ts';
import { isWebAddress } from '../../schema/source.ts';
import { isSearchLocation, searchLocation } from '../../sources/code/recorded-search.ts';
import type { CodeView } from '../../sources/code/view.ts';
import { DAY, HOUR } from '../../system/cache.ts';
import { packageRoot } from '../../system/package.ts';
import { codeForProofs, readCited } from './project-sources.ts';
import { type Examination, examine } from './proof/examine.ts';
import { breaksProof } from './proof/faults.ts';
import { Argument, type Fact, locationsOf } from './proof/schema.ts';

export interface Assignment {
  claim: string;
  today: string;
  tiers: Record<string, number>;
  /** The prover stands in for a code-prover that the agent command does not know, so code looks up the files that it cites. */
  standsIn?: boolean;
}

const Answer = Argument.extend({
  elsewhere: z.boolean().optional().describe('True when the evidence is where only the other prover can read'),
});
type Answer = z.infer<typeof Answer>;

/** With `elsewhere`, its author passes the claim on to the other prover. */
export type Proposal = Examination & { elsewhere?: boolean };

/** A search of code is named by its terms and its place together. */
function withRecordedSearches(fact: Fact): Fact {
  const searches = fact.searches?.map((search) =>
    isWebAddress(search.source) || isSearchLocation(search.source)
      ? search
      : { terms: search.terms, source: searchLocation(search.terms.join('|'), search.source) },
  );
  return searches ? { ...fact, searches } : fact;
}

async function examineAnswer(
  { elsewhere, ...argument }: Answer,
  { claim, today, tiers }: Assignment,
  sources: RunSources,
): Promise<Proposal> {
  let view: Promise<CodeView> | undefined;
  const read = async (location: string): Promise<RunSource> => {
    if (isWebAddress(location)) return sources.read(location);
    view ??= codeForProofs(sources.run.root);
    const source = readCited(await view, location);
    const first = sources.save(source);
    // A tool may have saved a file that no proof may cite.
    return source.status === 'ok' ? first : { ...source, id: first.id };
  };
  const proof = { format: 1 as const, claim, ...argument, facts: argument.facts.map(withRecordedSearches) };
  const examination = await examine(proof, { today, tiers, sources, read });
  const inProject = Object.keys(examination.sourceIds).filter((location) => !isWebAddress(location));
  return { ...examination, ...(inProject.length > 0 && { inProject }), ...(elsewhere && { elsewhere }) };
}

function verdictOn(proposal: Proposal, kept: Proposal | undefined): Checked<Proposal> {
  const broken = proposal.faults.filter(breaksProof);
  // Asked once for a source that can be read. An honest "undetermined" is never sent back, which would invite a worse proof.
  const unread = kept ? [] : proposal.faults.filter(({ rule }) => rule === 'proof-citation-unverified');
  if (broken.length > 0) return { problems: [...broken, ...unread].map(({ message }) => message) };
  return {
    problems: unread.map(({ message }) => `${message} Cite another source, or submit the same again.`),
    value: proposal,
  };
}

const citedBy = ({ facts }: Answer): string[] => facts.flatMap(locationsOf);

const refusal = (locations: string[], allowed: string): Checked<Proposal> => ({
  problems: locations.map((location) => `This task cannot read "${location}": it may read only ${allowed}.`),
});

async function checkFromWeb(
  answer: Answer,
  assignment: Assignment,
  { sources, kept }: CheckContext<Proposal>,
): Promise<Checked<Proposal>> {
  const files = citedBy(answer).filter((location) => !isWebAddress(location));
  if (files.length > 0 && !assignment.standsIn) return refusal(files, 'web addresses');
  const proposal = await examineAnswer(answer, assignment, sources);
  // A refusal would tell an agent that has the network what the files say, so a proof that cites one gets one try.
  return files.length > 0 ? { problems: [], value: proposal } : verdictOn(proposal, kept);
}

async function checkFromCode(
  answer: Answer,
  assignment: Assignment,
  { sources, kept }: CheckContext<Proposal>,
): Promise<Checked<Proposal>> {
  // An address could carry the project's text out, so none is requested.
  const addresses = citedBy(answer).filter(isWebAddress);
  if (addresses.length > 0) return refusal(addresses, 'files of the project and its dependencies');
  return verdictOn(await examineAnswer(answer, assignment, sources), kept);
}

function packetWith(patterns: string[], { claim, today }: Assignment): Record<string, unknown> {
  return {
    claim,
    today,
    patterns: patterns.map((file) => readFileSync(join(packageRoot(), 'references', file), 'utf8')).join('\n'),
    functions: FUNCTION_NAMES.join(' '),
    constants: ['today', 'pi', ...CONSTANTS.keys()].join(' '),
  };
}

const memory: Role<Assignment, Answer, Proposal>['memory'] = {
  key: ({ claim }) => claim,
  lifetimeMs: ({ claim }, { whole }) => (isVolatile(claim) || whole.verdict === 'undetermined' ? HOUR : 30 * DAY),
  // What code means may change while the quoted words stay.
  basis: ({ whole, inProject, sources }) =>
    inProject ? [whole.verdict, sources.map(({ hash, dependency }) => [hash, dependency])] : whole.verdict,
};

export const prover: Role<Assignment, Answer, Proposal> = {
  name: 'prover',
  answer: Answer,
  packet: (assignment) => packetWith(['proofs.md'], assignment),
  reach: () => ({ web: true }),
  check: checkFromWeb,
  memory,
};

export const codeProver: Role<Assignment, Answer, Proposal> = {
  name: 'code-prover',
  answer: Answer,
  packet: (assignment) => packetWith(['proofs.md', 'code-proofs.md'], assignment),
  reach: () => ({ code: true }),
  check: checkFromCode,
  hasFallback: true,
  memory,
};
