import * as z from 'zod';
import { askEach } from '../../features/fix/ask.ts';
import { finish, finishable } from '../../features/fix/finish.ts';
import { FixableRun, findRecheck, findRunToFix } from '../../features/fix/fixable-run.ts';
import { type Offer, offerFixes } from '../../features/fix/offers/offers.ts';
import { hasJudge, type RunCommand, recheck } from '../../features/fix/recheck.ts';
import { renderFixes } from '../../features/fix/render.ts';
import { FixResult, type ListedFix } from '../../features/fix/result.ts';
import { saveAll } from '../../features/fix/working-copy.ts';
import { failsAt } from '../../report/exit.ts';
import { chooseDriver, DriverFlags } from '../../run/drivers/flags.ts';
import { type Run, readDocumentText } from '../../run/store.ts';
import type { Environment } from '../../run/workflow.ts';
import { UserError } from '../../schema/errors.ts';
import { callOperation, loadOperation, type OperationName } from '../index.ts';
import { defineOperation } from '../operation.ts';
import { sourceTextsOf } from '../present.ts';
import { currentReport } from '../session.ts';

const Input = z.object({
  run: z.string().default('latest').describe("a run's id"),
  apply: z.array(z.coerce.string()).optional().describe('apply the fixes with these numbers'),
  all: z.boolean().default(false).describe('apply every fix'),
  ask: z.boolean().default(false).describe('ask about each fix, on a terminal'),
  dryRun: z.boolean().default(false).describe('print a patch and change nothing'),
  summary: z.boolean().default(false).describe("add or update the document's verification summary"),
  cite: z.boolean().default(false).describe('cite each supported claim as [n], and write the Sources section'),
  delegate: z.boolean().default(false).describe("list the changed claims' tasks for the coding agent's subagents"),
  ...DriverFlags.shape,
});
type Input = z.infer<typeof Input>;

async function open(run: Run): Promise<FixableRun> {
  return new FixableRun(run, await currentReport(run));
}

function commandsIn(environment: Environment): RunCommand {
  return async (name, input, cwd) => {
    const command = await loadOperation(name as OperationName);
    return (await callOperation(command, input, { ...environment, cwd })) as Awaited<ReturnType<RunCommand>>;
  };
}

async function choose(offers: Offer[], input: Input, fixable: FixableRun): Promise<Offer[]> {
  if ([input.apply, input.all, input.ask].filter(Boolean).length > 1)
    throw new UserError('Give only one of --apply, --all and --ask.');
  const automatic = offers.filter(({ edits }) => edits);
  if (input.ask) {
    // Opening each document first refuses a changed one before any question is asked.
    for (const { finding } of automatic) fixable.copyOf(finding.file);
    return askEach(automatic.filter((offer) => !fixable.hasApplied(offer)));
  }
  if (!input.apply) return input.all || (input.dryRun && !input.summary && !input.cite) ? automatic : [];
  return [...new Set(input.apply.flatMap((ids) => ids.split(',')).filter(Boolean))].map((id) => {
    const offer = offers.find((entry) => String(entry.id) === id.trim());
    if (!offer) throw new UserError(`There is no fix "${id}". \`corroborate fix ${fixable.run.id}\` lists them.`);
    if (!offer.edits)
      throw new UserError(
        `Fix ${id} must be made by hand in ${offer.finding.file}. \`corroborate fix ${fixable.run.id}\` shows it.`,
      );
    return offer;
  });
}

function listed(offer: Offer, fixable: FixableRun): ListedFix {
  const {
    id,
    title,
    before,
    after,
    edits,
    finding: { file, line, rule, message },
  } = offer;
  return {
    id,
    title,
    file,
    line,
    rule,
    message,
    before,
    after,
    state: !edits ? 'manual' : fixable.hasApplied(offer) ? 'applied' : 'open',
  };
}

/** Saves the fixes and checks again. A failure of that check must not hide that the files were written. */
async function commit(
  fixable: FixableRun,
  input: Input,
  environment: Environment,
): Promise<Pick<FixResult, 'recheck' | 'notes'>> {
  const { run, changed } = fixable;
  const judges = { ...DriverFlags.parse(input), delegate: input.delegate };
  saveAll(changed);
  try {
    const result = await recheck(run, changed, judges, commandsIn(environment));
    const isJudged = result && (hasJudge(judges) || !run.judge);
    const note = `No model has judged the changed claims. Run \`corroborate ${run.workflow}\` again with your agent.`;
    return { recheck: result, notes: isJudged ? [] : [note] };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { notes: [`The changed claims could not be checked again: ${error.message}`] };
  }
}

export const operation = defineOperation({
  input: Input,
  positionals: ['run'],
  isPlain: true,
  output: FixResult,
  async run(input, environment): Promise<FixResult> {
    const fixable = await open(findRunToFix(environment.cwd, input.run));
    const { run, report } = fixable;
    // Bad flags are refused before anything is written.
    await chooseDriver(input, environment.cwd);
    const files = finishable(fixable, input).map(({ file }) => file);
    for (const file of files) fixable.copyOf(file);

    const offers = offerFixes(report, {
      documentText: (file) => readDocumentText(run, file),
      sourceText: sourceTextsOf(run),
    });
    const applied = fixable.apply(await choose(offers, input, fixable), offers);
    const fixed = fixable.changed.map(({ document }) => document.file);
    const { recheck: checked, notes } =
      applied.length > 0 && !input.dryRun ? await commit(fixable, input, environment) : { notes: [] };

    const laterRun = files.length > 0 ? findRecheck(run) : undefined;
    const later = laterRun && (await open(laterRun));
    const finished = files.flatMap((file) => finish(fixable, later, file, input));
    const written = [...new Set([...fixed, ...fixable.changed.map(({ document }) => document.file)])];
    const patch = input.dryRun ? fixable.changed.map((copy) => copy.patch()).join('') : undefined;
    if (!input.dryRun) saveAll(fixable.changed);

    const settled = new Set(offers.map(({ finding }) => finding.claim ?? finding));
    return {
      run: run.id,
      fixes: offers.map((offer) => listed(offer, fixable)),
      unfixed: report.findings.filter(
        (finding) => finding.severity !== 'info' && !settled.has(finding.claim ?? finding),
      ).length,
      applied: input.dryRun ? [] : applied.map(({ id }) => id),
      written: input.dryRun ? [] : written,
      patch,
      recheck: checked,
      stale: [...fixable.refusals.keys()],
      notes: [...notes, ...finished, ...fixable.refusals.values()],
    };
  },
  render: renderFixes,
  exitCode: ({ recheck: checked }, { failOn }) =>
    Number(checked !== undefined && 'findings' in checked && failsAt(checked.findings, failOn)),
});
