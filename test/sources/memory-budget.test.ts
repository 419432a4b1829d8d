import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Deadline } from '../../scripts/sources/web/deadline.ts';
import { MemoryBudget } from '../../scripts/sources/web/memory-budget.ts';
import { serve } from '../support/server.ts';
import { openReader, reply } from './support.ts';

const MEGABYTE = 1024 * 1024;

test('large replies wait their turn for memory, and one that gives up takes none', async () => {
  const budget = new MemoryBudget();
  const granted = [];
  const [first, , third] = ['first', 'second', 'third', 'fourth', 'fifth'].map((name) => {
    const lease = budget.lease();
    lease.raise(90 * MEGABYTE).then(() => granted.push(name));
    return lease;
  });
  await Promise.resolve();
  expect(granted).toEqual(['first', 'second']);
  third.end();
  first.end();
  await Promise.resolve();
  expect(granted).toEqual(['first', 'second', 'fourth']);
});

test('a wait for memory does not count against the time limit', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const expire = vi.fn();
  const deadline = new Deadline(1000, expire);
  await vi.advanceTimersByTimeAsync(600);
  deadline.excusing(new Promise((resolve) => setTimeout(resolve, 5000)));
  await vi.advanceTimersByTimeAsync(5399);
  expect(expire).not.toHaveBeenCalled();
  await vi.advanceTimersByTimeAsync(1);
  expect(expire).toHaveBeenCalledOnce();
});

test.each([
  ['of unknown length', {}, (body) => body],
  ['that unpack', { 'content-encoding': 'gzip' }, gzipSync],
])('only a few large replies %s are held at once, and all arrive whole', async (_, headers, encode) => {
  const body = Buffer.alloc(2 * MEGABYTE, 'x');
  const server = await serve({ '*': reply(200, { 'content-type': 'application/pdf', ...headers }, encode(body)) });
  const { http } = openReader();
  const held = [];
  let isReleased = false;
  const consume = () => (isReleased ? Promise.resolve() : new Promise((release) => held.push(release)));
  const replies = [1, 2, 3, 4, 5, 6].map((page) => http.get(`${server.url}/${page}`, { consume }));
  await vi.waitFor(() => expect([server.requests.length, held.length]).toEqual([6, 3]), 10_000);
  await new Promise((resolve) => setTimeout(resolve, 200));
  expect(held).toHaveLength(3);
  isReleased = true;
  for (const release of held) release();
  for (const result of await Promise.all(replies)) expect(body.equals(result.body)).toBe(true);
});
