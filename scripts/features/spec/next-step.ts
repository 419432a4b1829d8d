import type { Claim } from '../../schema/report.ts';
import { oneLine } from '../../schema/text.ts';
import { statusOf } from './evaluate.ts';
import { type Loop, MAX_ROUNDS } from './loop.ts';
import { BODY_FILE } from './pull-request.ts';
import type { State } from './state.ts';

const placeOf = ({ file, line, text }: Claim): string => `- ${file}:${line} ${text}`;

function buildStep({ name, description, spec, round = 0 }: State, claims: Claim[], runFolder: string): string[] {
  const title = `Round ${round + 1} of ${MAX_ROUNDS}:`;
  const rule = `Do not edit ${spec.file}: a pass is refused if it changes.`;
  if (round === 0)
    return [`${title} build "${name}" so that these checks pass.`, description, ...claims.map(placeOf), rule];
  const failed = claims.filter((claim) => statusOf(claim) === 'failed');
  return [
    `${title} fix only what failed in "${name}", and leave the rest as it is.`,
    ...failed.flatMap((claim) => [placeOf(claim), `  ${oneLine(claim.reason ?? '')}`]),
    `The whole output of each check is in ${runFolder}/evidence. ${rule}`,
  ];
}

/** What a builder, or the agent that drives the loop, is to do after a round. */
export function nextStep(status: Loop['status'], state: State, claims: Claim[], runFolder: string): string {
  const { file } = state.spec;
  switch (status) {
    case 'passed':
      return [
        `Passed in round ${state.round} of ${MAX_ROUNDS}. A pull request can be opened, with the evidence as its body: ${runFolder}/${BODY_FILE}`,
        `Only if the user says yes: commit and push the work on a branch, then run spec ${file} --open-pr`,
      ].join('\n');
    case 'refused':
      return `Stop. ${file} was edited after the loop began. The user may review the edit and begin again with --loop --restart.`;
    case 'exhausted':
      return `Stop. The ${MAX_ROUNDS} rounds are used up without a pass. The user may begin again with --loop --restart.`;
    case 'blocked':
      return 'Stop. Nothing failed, but some checks could not run, and building will not change that. Once the user has removed the cause, --loop checks again.';
    default:
      return buildStep(state, claims, runFolder).filter(Boolean).join('\n');
  }
}
