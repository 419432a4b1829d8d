import type { Check } from '../../outcome.ts';
import { checkMembers } from './members.ts';
import { checkValues } from './values.ts';

/** Holds what the docs list against the code's own lists, enums and types. */
export const checkLists: Check = async (page, { repository }) => [
  ...(await checkValues(page, repository)),
  ...(await checkMembers(page, repository)),
];
