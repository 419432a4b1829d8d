import { oneLine } from '../../../schema/text.ts';
import type { Check, PageExpectation, Scenario, Step, TextTest, ValueTest } from './check.ts';

const NEGATIONS = { equals: 'does not equal', contains: 'does not contain', matches: 'does not match' };

export function show(value: unknown): string {
  return oneLine(JSON.stringify(typeof value === 'string' ? value.slice(0, 200) : value) ?? 'nothing', 200);
}

export function describeTest({ subject, kind, value, negated }: TextTest): string {
  return `${subject} ${negated ? NEGATIONS[kind] : kind} ${kind === 'matches' ? `/${oneLine(value, 200)}/` : show(value)}`;
}

export function describeValueTest({ kind, value }: ValueTest): string {
  if (kind === 'type') return `is of type ${value}`;
  if (kind === 'matches') return `matches /${value}/`;
  return kind === 'throws' && value === '' ? kind : `${kind} ${show(value)}`;
}

export function describeElement({ selector, visible }: PageExpectation['elements'][number]): string {
  return `${selector} is ${visible ? '' : 'not '}visible`;
}

export function describeCall({ symbol, args, kwargs }: Scenario): string {
  const named = Object.entries(kwargs).map(([name, value]) => `${name}=${show(value)}`);
  return `${symbol}(${[...args.map(show), ...named].join(', ')})`;
}

/** What is typed into a page is left out, since it is often a password. */
export function describeStep(step: Step): string {
  if (step.action !== 'expect') return `${step.action} ${step.action === 'press' ? step.value : step.target}`;
  const status = step.status ? [`status is ${step.status.label}`] : [];
  return [...status, ...step.elements.map(describeElement), ...step.tests.map(describeTest)].join(', ');
}

function statementOf(check: Check): string[] {
  switch (check.type) {
    case 'command':
      return [`\`${check.run}\` exits with ${check.exit.label}`, ...check.tests.map(describeTest)];
    case 'file-exists':
      return [`${check.path} exists`];
    case 'file-not-exists':
      return [`${check.path} does not exist`];
    case 'file-contains':
    case 'file-not-contains':
      return check.tests.map((test) => describeTest({ ...test, subject: check.path }));
    case 'http':
      return [
        `${check.method} ${check.url} answers ${check.status.label}`,
        ...(check.json === undefined ? [] : [`JSON includes ${show(check.json)}`]),
        ...check.tests.map(describeTest),
      ];
    case 'browser':
      return check.steps.map(describeStep);
    case 'agent':
      return [check.prompt];
    case 'scenario':
      return [`${describeCall(check)} in ${check.file} ${check.tests.map(describeValueTest).join(', ')}`];
  }
}

/** The check as a claim, on one line. */
export function describeCheck(check: Check): string {
  return oneLine(`${check.name ? `${check.name}: ` : ''}${statementOf(check).join(', ')}`, 600);
}

/** A name for a file, from any words. */
export function slugOf(text: string): string {
  const words =
    text
      .normalize('NFKD')
      .toLowerCase()
      .replace(/\p{M}/gu, '')
      .match(/[a-z\d]+/g) ?? [];
  return words.join('-').slice(0, 50).replace(/-$/, '');
}
