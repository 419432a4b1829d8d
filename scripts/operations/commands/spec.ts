import * as z from 'zod';
import { buildUntilDone } from '../../features/spec/build.ts';
import { openPullRequest } from '../../features/spec/pull-request.ts';
import { FRAMEWORKS } from '../../features/spec/render/dialect.ts';
import { describeRendering, Rendering } from '../../features/spec/render/rendering.ts';
import { readSpecText } from '../../features/spec/spec-file.ts';
import { workflow } from '../../features/spec/workflow.ts';
import { UserError } from '../../schema/errors.ts';
import type { Report } from '../../schema/report.ts';
import { printable } from '../../schema/text.ts';
import { namedPath } from '../../sources/named-path.ts';
import { defineOperation, type Operation } from '../operation.ts';
import { rootOf, workflowOperation } from '../workflow.ts';

const checking = workflowOperation(workflow, ['file']);

// A spec cites no sources, so the flags for reading those do not apply.
const { browser: _browser, archive: _archive, copy: _copy, ...sharedFlags } = checking.input.shape;

const Flags = z.object({
  allowPrivate: z.boolean().default(false).describe('allow intranet addresses; loopback needs no flag'),
  timeout: z.number().positive().max(86_400).optional().describe('seconds for each check that sets no limit'),
  build: z
    .string()
    .min(1)
    .optional()
    .describe('run the whole loop; this command builds, and reads what to do on stdin'),
  openPr: z.boolean().default(false).describe('open the pull request that a loop offered, with gh'),
  render: z.enum(FRAMEWORKS).optional().describe('write the checks as a test file, and run nothing'),
  out: z.string().min(1).optional().describe('with --render: the folder or file to write (default: tests)'),
  changed: z.string().min(1).optional().describe('with --render: only checks of files changed since this git ref'),
});
type Input = Parameters<typeof checking.run>[0] & z.infer<typeof Flags>;

const Opened = z.object({ pullRequest: z.string() });
type Output = Awaited<ReturnType<typeof checking.run>> | Rendering | z.infer<typeof Opened>;

function checkFlags(input: Input): void {
  const isLoop = input.loop || input.build !== undefined;
  const misuses: [unknown, string][] = [
    [
      [isLoop, input.only, input.render, input.openPr].filter(Boolean).length > 1,
      'Give only one of --only, --loop, --render and --open-pr',
    ],
    [(input.out || input.changed) && !input.render, '--out and --changed go with --render'],
    [input.restart && !isLoop, '--restart goes with --loop'],
    [input.build && input.delegate, '--build cannot wait for subagents. Use --agent for agent checks'],
    [input.openPr && input.offline, '--offline allows no request, so no pull request can be opened'],
  ];
  const [, message] = misuses.find(([given]) => given) ?? [];
  if (message) throw new UserError(`${message}. See \`corroborate spec --help\`.`);
}

export const operation = defineOperation<Input, Output>({
  input: z.object({ ...sharedFlags, ...Flags.shape }) as unknown as Operation<Input>['input'],
  positionals: checking.positionals,
  output: z.union([checking.output, Rendering, Opened]),
  async run(input, environment): Promise<Output> {
    checkFlags(input);
    const { cwd, progress } = environment;
    const { render: framework, build: command, out, changed, restart } = input;
    if (!framework && !command && !input.openPr) return checking.run(input, environment);

    const root = rootOf(input.root, cwd);
    const source = readSpecText(root, namedPath(cwd, input.file));
    if (framework) {
      const { renderSpec } = await import('../../features/spec/render/index.ts');
      return renderSpec(source, root, { framework, changed, out: out && namedPath(cwd, out) });
    }
    if (!command) return { pullRequest: await openPullRequest(root, source) };
    const step = (afresh: boolean): Promise<Report> =>
      checking.run({ ...input, loop: true, restart: afresh }, environment) as Promise<Report>;
    return buildUntilDone({ root, spec: source.file, command, restart, step, progress });
  },
  render(output, view) {
    if ('pullRequest' in output) return printable(output.pullRequest);
    return 'framework' in output ? describeRendering(output) : checking.render(output, view);
  },
  exitCode(output, view) {
    if ('pullRequest' in output) return 0;
    if ('framework' in output) return output.tests === 0 && output.skipped.length > 0 ? 3 : 0;
    const code = checking.exitCode?.(output, view) ?? 0;
    if (code !== 0 || view.failOn === 'never' || !('claims' in output)) return code;
    // The project's settings can silence a finding, but the builder can edit those, so they cannot make a pass.
    return output.details?.edited || output.summary.supported < output.summary.claims ? 1 : 0;
  },
});
