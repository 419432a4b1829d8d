import fc from 'fast-check';
import { expect, test } from 'vitest';
import { planSections } from '../../scripts/roles/section/plan.ts';

const paragraphs = fc.array(fc.array(fc.option(fc.nat(20), { nil: undefined }), { minLength: 1, maxLength: 60 }), {
  maxLength: 30,
});

test('every sentence and every cited entry goes to one task, and no task is overloaded', () => {
  fc.assert(
    fc.property(paragraphs, (blocks) => {
      const sentences = blocks
        .flatMap((cited, block) =>
          cited.map((source) => ({ block, sources: source === undefined ? [] : [`s${source}`] })),
        )
        .map((sentence, at) => ({ ...sentence, id: `t${at}`, text: 'A fact.', setting: '', citation: 'own' }));
      const sources = Array.from({ length: 21 }, (_, at) => ({ id: `s${at}` }));
      const entries = sources.map(({ id }) => ({ id: `r${id}`, text: '', source: id }));
      const tasks = planSections({ outline: 'o' }, sentences, sources, entries);

      expect(tasks.flatMap((task) => task.sentences.map(({ id }) => id))).toEqual(sentences.map(({ id }) => id));
      const cited = [...new Set(sentences.flatMap((sentence) => sentence.sources))];
      expect(tasks.flatMap((task) => task.entries.map(({ source }) => source)).sort()).toEqual(cited.sort());
      expect(tasks.length).toBeLessThanOrEqual(Math.ceil(sentences.length / 25));
      for (const task of tasks) {
        expect(task.sentences.filter((sentence) => sentence.sources.length > 0).length).toBeLessThanOrEqual(31);
        expect(task.sources.length + task.others.length).toBe(sources.length);
      }
    }),
    { seed: 14, numRuns: 200 },
  );
});
