import type { Answered } from '../features/eval/judges/payload.ts';
import { type JudgeVerdict, notChecked, verdictOf } from '../features/eval/judges/verdict.ts';
import { isCall } from '../features/eval/messages.ts';
import type { DriverFlags } from '../run/drivers/flags.ts';
import { putFile, withScratch } from '../run/drivers/hosts/scratch.ts';
import type { Environment } from '../run/workflow.ts';
import type { Report } from '../schema/report.ts';
import { operation as check } from './commands/check.ts';
import { callOperation } from './index.ts';

const MAX_CLAIMS = 500;
const NO_MODEL = 'With no model only figures are checked, and none was wrong. Name an agent for the judge.';

/** With no sources named, an answer must rest on what its tools returned and the reference, or else on the question. */
function textsOf({ files, texts, steps, reference = '', question }: Answered): string[] {
  if (files.length + texts.length > 0) return texts;
  const results = steps.flatMap((step) => (isCall(step) && !step.failed ? step.output : []));
  const found = [results.join('\n\n'), reference].filter((text) => text.trim());
  return found.length > 0 ? found : [question].filter((text) => text.trim());
}

/** `check --source` on an answer, in a throw-away project. */
export function judgeGrounded(answered: Answered, flags: DriverFlags, environment: Environment): Promise<JudgeVerdict> {
  return withScratch(async (root) => {
    const source = [
      ...answered.files,
      ...textsOf(answered).map((text, index) => putFile(root, `context-${index + 1}.txt`, text)),
    ];
    if (!answered.answer.trim()) return notChecked('The answer is empty.');
    if (source.length === 0) return notChecked('There is no source to hold the answer against.');
    const input = {
      ...flags,
      file: putFile(root, 'answer.md', answered.answer),
      source,
      root,
      cache: false,
      maxClaims: MAX_CLAIMS,
    };
    const report = (await callOperation(check, input, environment)) as Report;
    const claims = report.claims.filter(({ verdict }) => verdict !== 'skipped');
    if (claims.length === 0) return notChecked('The answer makes no claim that can be checked.');
    // Code's doubt about a figure yields to a verdict, which has quotes behind it.
    const unjudged = new Set(claims.filter(({ decidedBy }) => !decidedBy).map(({ id }) => id));
    const verdict = verdictOf(
      claims,
      report.findings.filter(({ claim = '', severity }) => unjudged.has(claim) && severity !== 'info'),
    );
    return verdict.checked || report.usage ? verdict : notChecked(NO_MODEL);
  });
}
