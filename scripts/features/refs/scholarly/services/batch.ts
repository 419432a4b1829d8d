import { ABSENT, type Answer } from '../record.ts';

const BATCH_SIZE = 100;
const GATHER_MS = 20;

/** Gathers the ids that are asked for at about the same time into few requests. An id that a reply leaves out is absent. */
export function batched<T>(
  askAll: (ids: string[]) => Promise<Answer<Map<string, Answer<T>>>>,
): (id: string) => Promise<Answer<T>> {
  let open: { ids: string[]; reply: ReturnType<typeof askAll> } | undefined;

  function start(): NonNullable<typeof open> {
    const ids: string[] = [];
    const reply = new Promise((gathered) => setTimeout(gathered, GATHER_MS)).then(() => {
      if (open?.ids === ids) open = undefined;
      return askAll(ids);
    });
    return { ids, reply };
  }

  return async (id) => {
    if (!open || open.ids.length >= BATCH_SIZE) open = start();
    open.ids.push(id);
    const reply = await open.reply;
    return reply.kind === 'found' ? (reply.value.get(id) ?? ABSENT) : reply;
  };
}
