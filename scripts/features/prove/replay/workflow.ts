import { statSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { readDataFile, readTextFile } from '../../../documents/data-file.ts';
import type { Results } from '../../../report/build.ts';
import { finding } from '../../../report/findings.ts';
import type { RunContext, Workflow } from '../../../run/workflow.ts';
import { dateOf } from '../../../schema/text.ts';
import { namedPath } from '../../../sources/named-path.ts';
import { sha256 } from '../../../system/hash.ts';
import { projectPath } from '../../../system/paths.ts';
import { type Examination, examine, withoutVerdict } from '../proof/examine.ts';
import { breaksProof } from '../proof/faults.ts';
import { chooseFolder, OutFlag, writeFolder } from '../proof/folder.ts';
import { headlineOf } from '../proof/panels.ts';
import { type Locate, resultsOf } from '../proof/results.ts';
import { Proof } from '../proof/schema.ts';
import { type Change, changesOf } from './changes.ts';
import { proofReader } from './sources.ts';

const MAX_PROOF_BYTES = 2_000_000;

const Input = z.object({
  proof: z.string().min(1).describe('a proof file, or the folder that holds proof.yaml'),
  live: z.boolean().default(false).describe('read every source again, and not its saved copy'),
  out: OutFlag,
});
type Input = z.infer<typeof Input>;

/** Finds the line that defines a fact or a sub-claim, or that holds a key of the proof. */
function locator(file: string, text: string): Locate {
  const lines = new Map<string, number>();
  for (const [index, line] of text.split('\n').entries()) {
    const [, id, key] = /\bid"?: *["']?(\w+)|^"?(\w+)"?:/.exec(line) ?? [];
    const name = id ?? key;
    if (name && !lines.has(name)) lines.set(name, index + 1);
  }
  return (subject) => ({ file, line: lines.get(subject) ?? lines.get('crossChecks') ?? 1 });
}

/** A replay succeeds when it repeats its record, even where that is "disproved". */
function report(examination: Examination, changes: Change[], locate: Locate, usesCopies: boolean): Results {
  const { record } = examination.proof;
  const isChanged = changes.some(({ severity }) => severity === 'error');
  const isRepeated = !isChanged && record?.verdict === examination.whole.verdict;
  const results = resultsOf(examination, locate, isRepeated ? 'info' : undefined);
  const hasFailed = isChanged || examination.faults.some(breaksProof);
  return {
    ...results,
    headline: hasFailed ? 'The replay failed' : `${headlineOf(examination)}${isRepeated ? ', as recorded' : ''}`,
    findings: [
      ...results.findings,
      ...changes.map(({ subject, message, severity }) =>
        finding('proof-changed', locate(subject), `${subject}: ${message}`, { severity }),
      ),
    ],
    notes: [
      ...(results.notes ?? []),
      ...(usesCopies
        ? [`The sources are the copies that the proof's author saved on ${record?.date}. --live reads them again.`]
        : []),
    ],
    details: { ...results.details, recordedVerdict: record?.verdict },
  };
}

async function prepare(input: Input, context: RunContext): Promise<Results> {
  const { root, cwd, sources, settings } = context;
  const named = namedPath(cwd, input.proof);
  const path = statSync(named, { throwIfNoEntry: false })?.isDirectory()
    ? namedPath(cwd, join(input.proof, 'proof.yaml'))
    : named;
  const [file, text] = [projectPath(root, path), readTextFile(path, MAX_PROOF_BYTES)];
  const proof = await readDataFile(path, Proof);
  const out = input.out && chooseFolder(input.out, context);
  context.keep({ file, format: 'text', text, hash: sha256(text) });

  const { read, inProject, copied } = proofReader(path, proof.record?.sources ?? [], input.live, context);
  const surroundings = { today: dateOf(new Date()), tiers: settings.tiers, sources, read };
  const examination = { ...(await examine(proof, surroundings)), inProject };
  const changes = proof.record ? changesOf(examination, proof.record, sources, input.live) : [];
  // What follows from an altered copy or record is no verdict.
  const isOfCopies = !input.live && (inProject.length === 0 || changes.some(({ isAlteration }) => isAlteration));
  const isAltered = isOfCopies && changes.some(({ subject, severity }) => severity === 'error' && subject !== 'claim');
  const standing = isAltered
    ? withoutVerdict(examination, 'The proof was altered after it was recorded.')
    : examination;
  const results = report(standing, changes, locator(file, text), copied.length > 0);
  return out === undefined || isAltered || examination.faults.some(breaksProof)
    ? results
    : writeFolder(results, examination, out, context);
}

export const workflow: Workflow<Input, Results> = {
  name: 'replay',
  input: Input,
  roles: [],
  prepare,
  evaluate: (results) => results,
};
