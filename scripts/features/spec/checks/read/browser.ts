import { UserError } from '../../../../schema/errors.ts';
import type { Action, BrowserCheck, PageExpectation, Step } from '../check.ts';
import { expected, type Subjects, takeCodes, takeExpect, takeTests } from './expectations.ts';
import { durationOf, Fields, fold, isMapping, listOf, textOf } from './fields.ts';
import { addressOf } from './http.ts';

const PAGE: Subjects = {
  url: 'address',
  address: 'address',
  title: 'title',
  text: 'page',
  page: 'page',
  body: 'page',
  '': 'page',
};
const ACTIONS: [Action, string[]][] = [
  ['goto', ['goto', 'navigate', 'open', 'visit']],
  ['click', ['click']],
  ['hover', ['hover']],
  ['check', ['check']],
  ['uncheck', ['uncheck']],
  ['fill', ['fill', 'type', 'input']],
  ['select', ['select', 'selectoption']],
  ['press', ['press']],
  ['wait', ['wait', 'waitfor', 'waitforselector', 'sleep', 'pause']],
];
const KNOWN = `${ACTIONS.map(([action]) => action).join(', ')}, screenshot, or an expected url, title, text, element or hidden`;
/** A bare pause of 100 or more is in milliseconds. */
const PAUSE_IN_MS_FROM = 100;

function takeElements(fields: Fields, names: string[], shown: boolean, page: PageExpectation): void {
  for (const entry of names.flatMap((name) => listOf(fields.take(...expected(name))))) {
    const element = new Fields(isMapping(entry) ? entry : { selector: entry }, 'an element');
    const selector = element.need('selector', 'css', 'element');
    page.elements.push({ selector, visible: element.flag('visible', 'exists') ?? shown });
    page.tests.push(...takeTests(element, { text: `element ${selector}`, '': `element ${selector}` }));
    element.finish('selector, visible and text');
  }
}

/** What the page must show, and then the pictures to take of it. */
function takeExpectations(fields: Fields): Step[] {
  const page: PageExpectation = { action: 'expect', status: takeCodes([fields], 'status'), elements: [], tests: [] };
  // Text beside a lone selector is that element's text.
  if (fields.has('selector') && fields.has('text'))
    fields.add({ expectedElement: { selector: fields.take('selector'), text: fields.take('text') } });
  takeElements(fields, ['element', 'elements', 'selector', 'visible', 'element_exists', 'element_visible'], true, page);
  takeElements(fields, ['hidden', 'not_visible', 'no_element'], false, page);
  page.tests.push(...takeTests(fields, PAGE));
  const names = fields.texts('screenshot', 'screenshots').filter((name) => name !== 'false');
  const shots = names.map((name): Step => ({ action: 'screenshot', target: name === 'true' ? 'page' : name }));
  fields.finish(KNOWN);
  return page.status || page.elements.length + page.tests.length > 0 ? [page, ...shots] : shots;
}

function readAction(action: Action, fields: Fields): Step {
  if (action === 'press')
    return { action, value: fields.need('key', 'value', 'target'), target: fields.text('selector', 'element') ?? '' };
  const target = fields.need('selector', 'target', 'element', 'url', 'to', 'for', 'ms');
  if (action === 'wait' && /^\d/.test(target))
    return { action: 'pause', target: `${durationOf(target, PAUSE_IN_MS_FROM)}` };
  if (action !== 'fill' && action !== 'select') return { action, target };
  const value = fields.text('value', 'text', 'with', 'option');
  if (value === undefined) throw new UserError(`Add "value" to the ${action} step`);
  return { action, target, value };
}

/** `click: "#go"`, `fill: { selector, value }`, `fill: { "#name": Ada }`, or `action: click` with its fields beside it. */
function readStep(entry: unknown): Step[] {
  const fields = new Fields(entry, 'a browser step, such as click: "#save"');
  // `type` is itself an action, unless it names one.
  const isNamed = [...ACTIONS.flatMap(([, names]) => names), 'screenshot', 'expect', 'assert'].includes(
    fields.peek('type'),
  );
  const named = fields.text(isNamed ? 'type' : 'action');
  if (named !== undefined && fold(named) === 'screenshot')
    fields.add({ screenshot: fields.take('name', 'path') ?? true });
  else if (named !== undefined && !/^(?:expect|assert)$/i.test(named)) fields.add({ [named]: {} });

  const [action, words] = ACTIONS.find(([, names]) => fields.has(...names)) ?? [];
  if (!action || !words) return [...takeExpect(fields, () => 'text'), fields].flatMap(takeExpectations);
  const said = fields.take(...words);
  const isForm =
    action === 'fill' &&
    isMapping(said) &&
    Object.keys(said).length > 0 &&
    !new Fields(said, 'fill').has('selector', 'target', 'element');
  if (!isForm) fields.add(isMapping(said) ? said : { target: said });
  const steps = isForm
    ? Object.entries(said).map(([target, value]): Step => ({ action, target, value: textOf(value, target) }))
    : [readAction(action, fields)];
  fields.finish('one action in a step, with its selector and value');
  return steps;
}

export function readBrowser(fields: Fields, base: string | undefined): BrowserCheck {
  const start = fields.text('url', 'start_url', 'goto') ?? (fields.has('steps') ? undefined : fields.text('address'));
  const steps = listOf(fields.take('steps', 'actions')).flatMap(readStep);
  const first = start ?? (steps[0]?.action === 'goto' ? undefined : (fields.text('address') ?? base));
  if (first) steps.unshift({ action: 'goto', target: first });
  if (steps[0]?.action !== 'goto') throw new UserError('Add "url" to the browser check, or begin with a goto step');
  steps.push(...[...takeExpect(fields, () => 'text', 'evidence'), fields].flatMap(takeExpectations));

  let current = base;
  for (const step of steps) if (step.action === 'goto') current = step.target = addressOf(step.target, current);
  return { type: 'browser', steps };
}
