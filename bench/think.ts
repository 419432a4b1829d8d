// What `think` costs for four atoms of three claims, in every shape that such a graph can take.
// Usage: npx tsx bench/think.ts
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { corroborate } from '../scripts/index.ts';
import { renderResult } from '../scripts/operations/present.ts';
import type { Handout } from '../scripts/run/drivers/handout-schema.ts';
import type { Packet } from '../scripts/run/packets.ts';

const QUESTION =
  'Should we move our job queue from Redis to Postgres, given 200 jobs a second and at-least-once delivery?';
const ANSWER = 'Postgres can carry this load with SKIP LOCKED, and it keeps jobs and data in one transaction. '.repeat(
  3,
);
const QUOTE = 'With SKIP LOCKED, any selected rows that cannot be locked at once are passed over, since release 9.5.';

/** Every way in which B, C and FINAL can depend on the atoms before them, so that FINAL needs them all. */
function shapes(): Record<string, string[]>[] {
  const subsets = (ids: string[]): string[][] =>
    ids.reduce<string[][]>((all, id) => all.flatMap((set) => [set, [...set, id]]), [[]]);
  return subsets(['A'])
    .flatMap((B) =>
      subsets(['A', 'B']).flatMap((C) => subsets(['A', 'B', 'C']).map((FINAL) => ({ A: [], B, C, FINAL }))),
    )
    .filter(({ B, C, FINAL }) => ['A', 'B', 'C'].every((id) => [...B, ...C, ...FINAL].includes(id)));
}

function answer(packet: Packet, shape: Record<string, string[]>, url: string, serial: number): unknown {
  const listed = (key: string): { id: string }[] => packet[key] as { id: string }[];
  const claim = (n: number): object => ({
    text: `PostgreSQL has been able to pass over locked rows in query form ${serial}-${n} since release 9.5.`,
    question: `Since which release can PostgreSQL pass over locked rows in query form ${'x'.repeat(n)}${serial}?`,
    expected: '9.5',
  });
  switch (packet.role) {
    case 'graph-generator':
      return {
        atoms: Object.entries(shape).map(([id, dependsOn]) => ({ id, question: `${id}: ${QUESTION}`, dependsOn })),
      };
    case 'claim-generator':
      return { answer: ANSWER, claims: [1, 2, 3].map(claim) };
    case 'verifier':
      return {
        answer: 'Since release 9.5, according to the manual of PostgreSQL.',
        evidence: [{ source: url, quote: QUOTE }],
      };
    case 'maintainer':
      return {
        answer: ANSWER,
        results: listed('claims').map(({ id }) => ({ claim: id, verdict: 'supported', reason: 'The manual says so.' })),
      };
    default:
      return { questions: listed('atoms').map(({ id }) => ({ atom: id, question: `${ANSWER}${id}: ${QUESTION}` })) };
  }
}

async function measure(shape: Record<string, string[]>, url: string, cwd: string): Promise<[number, number, number]> {
  let [tasks, packets, listings] = [0, 0, 0];
  let next = (await corroborate(
    'think',
    { question: QUESTION, delegate: true, allowPrivate: true, cache: false },
    { cwd },
  )) as Handout;
  for (;;) {
    listings += Buffer.byteLength(
      await renderResult(next, { format: 'text', failOn: 'error', full: false, color: false, cwd }),
    );
    if (next.done) return [tasks, packets, listings];
    for (const { token } of next.tasks) {
      const packet = (await corroborate('task', { token }, { cwd })) as Packet;
      packets += Buffer.byteLength(JSON.stringify(packet));
      await corroborate('submit', { token, answer: answer(packet, shape, url, ++tasks) }, { cwd });
    }
    next = (await corroborate('next', { run: next.run }, { cwd })) as Handout;
  }
}

const cwd = mkdtempSync(join(tmpdir(), 'corroborate-bench-'));
process.env.CORROBORATE_CACHE_DIR = join(cwd, 'cache');
const server = createServer((_request, response) => response.setHeader('content-type', 'text/plain').end(QUOTE));
await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));

const costs: [number, number, number][] = [];
for (const shape of shapes())
  costs.push(await measure(shape, `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, cwd));
const most = (column: 0 | 1 | 2): number => Math.max(...costs.map((cost) => cost[column]));
console.log(`The most over ${costs.length} graphs:`);
console.log(`  tasks: ${most(0)} (limit 23)`);
console.log(`  prompts, packets and schemas: ${most(1)} bytes (limit 60,000)`);
console.log(`  task listings that the orchestrator reads: ${most(2)} bytes`);
server.close();
rmSync(cwd, { recursive: true });
process.exitCode = Number(most(0) > 23 || most(1) > 60_000);
