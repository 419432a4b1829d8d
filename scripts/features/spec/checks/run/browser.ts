import { stripVTControlCharacters } from 'node:util';
import type { Browser, Page } from 'playwright-core';
import { messageOf, UserError } from '../../../../schema/errors.ts';
import type { Action, BrowserCheck, PageExpectation, Step } from '../check.ts';
import { describeElement, describeStep } from '../describe.ts';
import { isLoopback, refusalOf } from './guard.ts';
import { observeText } from './match.ts';
import {
  type Examination,
  failure,
  type Observation,
  observeCode,
  type Screenshot,
  type Surroundings,
} from './result.ts';

const POLL_MS = 100;
/** How long a page may take to come to what is expected of it. */
const SETTLE_MS = 5000;
/** What a failed check has left for its last picture. */
const GRACE_MS = 5000;

const ACTIONS: Record<Action, (page: Page, target: string, value: string) => Promise<unknown>> = {
  goto: (page, target) => page.goto(target),
  click: (page, target) => page.click(target),
  hover: (page, target) => page.hover(target),
  check: (page, target) => page.check(target),
  uncheck: (page, target) => page.uncheck(target),
  fill: (page, target, value) => page.fill(target, value),
  select: (page, target, value) => page.selectOption(target, value),
  press: (page, target, key) => (target ? page.press(target, key) : page.keyboard.press(key)),
  wait: (page, target) => page.waitForSelector(target),
  pause: (page, target) => page.waitForTimeout(Number(target)),
};

interface Visit {
  page: Page;
  deadline: number;
  /** Of the last document that was loaded. */
  status: number;
  observations: Observation[];
  screenshots: Screenshot[];
  log: string[];
}

const shown = (page: Page, selector: string): ReturnType<Page['locator']> =>
  page.locator(selector).filter({ visible: true });

async function textOn(page: Page, subject: string): Promise<string> {
  if (subject === 'address') return page.url();
  if (subject === 'title') return page.title();
  const elements = subject === 'page' ? page.locator('body') : shown(page, subject.slice('element '.length));
  return (await elements.allInnerTexts()).join('\n');
}

async function look({ page, status }: Visit, wanted: PageExpectation): Promise<Observation[]> {
  const observations = wanted.status ? [observeCode('status', wanted.status, status)] : [];
  for (const element of wanted.elements) {
    const count = await shown(page, element.selector).count();
    observations.push({
      holds: count > 0 === element.visible,
      expected: describeElement(element),
      found: `${count} visible`,
    });
  }
  for (const test of wanted.tests) {
    const text = await textOn(page, test.subject);
    // An address that is written as a path is held against the path.
    const isPath = test.subject === 'address' && test.kind === 'equals' && test.value.startsWith('/');
    observations.push(observeText(test, isPath ? text.slice(new URL(text).origin.length) : text));
  }
  return observations;
}

/** Looks again until all holds, since a page answers a click in its own time, and may be between two documents. */
async function settle(visit: Visit, wanted: PageExpectation): Promise<Observation[]> {
  for (const until = Math.min(visit.deadline, Date.now() + SETTLE_MS); ; await visit.page.waitForTimeout(POLL_MS)) {
    const isLast = Date.now() >= until;
    const observations = await look(visit, wanted).catch((error) => {
      if (isLast || error instanceof UserError) throw error;
    });
    if (observations && (isLast || observations.every(({ holds }) => holds))) return observations;
  }
}

async function photograph({ page, screenshots }: Visit, name: string): Promise<void> {
  screenshots.push({ name, png: await page.screenshot({ fullPage: true, timeout: GRACE_MS }) });
}

async function walk(visit: Visit, steps: Step[]): Promise<void> {
  const { page, observations, log } = visit;
  const expectsStatus = steps.some((step) => step.action === 'expect' && step.status);
  for (const step of steps) {
    log.push(describeStep(step));
    page.setDefaultTimeout(Math.max(1, visit.deadline - Date.now()));
    try {
      if (step.action === 'expect') observations.push(...(await settle(visit, step)));
      else if (step.action === 'screenshot') await photograph(visit, step.target);
      else await ACTIONS[step.action](page, step.target, step.value ?? '');
    } catch (error) {
      const cause = stripVTControlCharacters(messageOf(error)).split('\n')[0] ?? '';
      if (error instanceof UserError || (step.action === 'goto' && !isLoopback(new URL(step.target))))
        throw new UserError(cause);
      observations.push(failure(`the step "${describeStep(step)}" succeeds`, cause));
      break;
    }
    if (step.action !== 'goto') continue;
    observations.push({
      holds: expectsStatus || visit.status < 400,
      expected: `${step.target} loads`,
      found: `status ${visit.status}`,
    });
  }
  // What a broken page looked like is worth having, but its absence changes no result.
  await photograph(visit, 'end').catch(() => {});
  log.push(`--- ${page.url()}`, await textOn(page, 'page').catch(() => ''));
}

export async function examineBrowser(
  check: BrowserCheck,
  timeoutMs: number,
  surroundings: Surroundings,
  launch: () => Promise<Browser>,
): Promise<Examination> {
  for (const step of check.steps) {
    const refusal = step.action === 'goto' && (await refusalOf(new URL(step.target), surroundings));
    if (refusal) throw new UserError(refusal);
  }
  const context = await (await launch()).newContext({ serviceWorkers: 'block', acceptDownloads: false });
  let timer: NodeJS.Timeout | undefined;
  try {
    await context.route('**/*', async (route) => {
      const refusal = await refusalOf(new URL(route.request().url()), surroundings);
      await (refusal ? route.abort() : route.continue()).catch(() => {});
    });
    const page = await context.newPage();
    const visit: Visit = {
      page,
      deadline: Date.now() + timeoutMs,
      status: 0,
      observations: [],
      screenshots: [],
      log: [],
    };
    page.on('response', (response) => {
      if (response.request().isNavigationRequest() && response.frame() === page.mainFrame())
        visit.status = response.status();
    });
    // A script that never yields blocks every call into its page, so the limit is also kept from outside.
    const stuck = new Promise<Observation[]>((resolve) => {
      timer = setTimeout(resolve, timeoutMs + GRACE_MS, [
        failure(`the steps end within ${timeoutMs / 1000} s`, 'they did not'),
      ]);
    });
    const late = await Promise.race([walk(visit, check.steps).then(() => []), stuck]);
    return {
      observations: [...visit.observations, ...late],
      log: visit.log.join('\n'),
      screenshots: visit.screenshots,
    };
  } finally {
    clearTimeout(timer);
    await context.close();
  }
}
