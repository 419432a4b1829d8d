import type { Browser } from 'playwright-core';
import { codeOf, messageOf, UserError } from '../../../../schema/errors.ts';
import { launchChromium } from '../../../../sources/browser/chromium.ts';
import { type AgentCheck, type Check, type CheckBody, timeLimitOf } from '../check.ts';
import { examineBrowser } from './browser.ts';
import { examineCommand } from './command.ts';
import { examineFile } from './file.ts';
import { examineHttp } from './http.ts';
import { describeObservation, type Examination, type Screenshot, type Surroundings } from './result.ts';
import { examineScenario } from './scenario.ts';
import { type StartedServer, startServer } from './server.ts';

export type CodeCheck = Check<Exclude<CheckBody, AgentCheck>>;

export type CheckResult =
  | { status: 'not-run'; reason: string }
  | {
      status: 'passed' | 'failed';
      /** The first expectation that did not hold. */
      reason?: string;
      /** Each expectation with what was found, and then the log. */
      record: string;
      /** The parts of the record that decide the result. */
      quotes: string[];
      screenshots: Screenshot[];
    };

const MAX_LOG_CHARACTERS = 1_000_000;

function clip(log: string): string {
  const over = log.length - MAX_LOG_CHARACTERS;
  const half = MAX_LOG_CHARACTERS / 2;
  return over > 0 ? `${log.slice(0, half)}\n[${over} characters left out]\n${log.slice(-half)}` : log;
}

function resultOf({ observations, log, excerpt, screenshots = [] }: Examination): CheckResult {
  const lines = observations.map((one) => `${one.holds ? 'PASS' : 'FAIL'} ${describeObservation(one)}`);
  const record = `${lines.join('\n')}\n\n${clip(log)}\n`;
  const failed = observations.find(({ holds }) => !holds);
  if (!failed) return { status: 'passed', record, quotes: lines, screenshots };
  const quotes = [
    ...lines.filter((line) => line.startsWith('FAIL')),
    ...(excerpt && record.includes(excerpt) ? [excerpt] : []),
  ];
  return { status: 'failed', reason: describeObservation(failed), record, quotes, screenshots };
}

/** Carries out checks, with one browser and one server for all. They run commands, so only ones that the user has just named belong here. */
export class CheckRunner {
  readonly #surroundings: Surroundings;
  #browser: Promise<Browser> | undefined;
  #server: Promise<StartedServer> | undefined;

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
  }

  async run(check: CodeCheck): Promise<CheckResult> {
    try {
      return resultOf(await this.#examine(check, timeLimitOf(check)));
    } catch (error) {
      // A system error, such as a file that may not be read, leaves one check undone and the others standing.
      if (error instanceof UserError || codeOf(error)) return { status: 'not-run', reason: messageOf(error) };
      throw error;
    }
  }

  async #examine(check: CodeCheck, timeoutMs: number): Promise<Examination> {
    const surroundings = this.#surroundings;
    if (check.type === 'command') return examineCommand(check, timeoutMs, surroundings);
    if (check.type === 'scenario') return examineScenario(check, timeoutMs, surroundings);
    if (check.type !== 'http' && check.type !== 'browser') return examineFile(check, timeoutMs, surroundings);

    // It starts late, so that the commands before it can build what it serves.
    const { server, offline, root } = surroundings;
    if (server && !offline) this.#server ??= startServer(server, root);
    const fault = (await this.#server)?.fault;
    if (fault) return fault;
    if (check.type === 'http') return examineHttp(check, timeoutMs, surroundings);
    return examineBrowser(check, timeoutMs, surroundings, () => (this.#browser ??= launchChromium()));
  }

  async close(): Promise<void> {
    await Promise.allSettled([
      this.#browser?.then((browser) => browser.close()),
      this.#server?.then(({ stop }) => stop()),
    ]);
  }
}
