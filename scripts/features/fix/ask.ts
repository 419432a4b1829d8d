import { createInterface } from 'node:readline';
import { UserError } from '../../schema/errors.ts';
import type { Offer } from './offers/offers.ts';
import { offerLines } from './render.ts';

/** Shows each fix on the terminal, and gives those that the user said yes to. */
export async function askEach(offers: Offer[]): Promise<Offer[]> {
  if (!process.stdin.isTTY) throw new UserError('--ask needs a terminal. Name the fixes with --apply, or give --all.');
  const terminal = createInterface({ input: process.stdin, terminal: false });
  const answers = terminal[Symbol.asyncIterator]();
  const approved: Offer[] = [];
  for (const offer of offers) {
    const { file, line, rule, message } = offer.finding;
    process.stderr.write(`\n${offerLines({ ...offer, file, line, rule, message, state: 'open' })}\nApply it? [y/N/q] `);
    const { value, done } = await answers.next();
    if (done || /^q/i.test(value)) break;
    if (/^y/i.test(value)) approved.push(offer);
  }
  terminal.close();
  return approved;
}
