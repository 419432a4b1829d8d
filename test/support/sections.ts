import { scriptAgent } from './agent.ts';
import { createProject } from './project.ts';

/** All that a packet shows of a source. */
export const shownOf = (source) => source.text ?? source.passages.map(({ text }) => text).join('\n');

/** Supports a cited sentence with the lines of its sources that share a long word with it, and sets the others aside. */
function agree(sentence, { sources, mustAgreeWithSources }) {
  const cited = sentence.cites ?? sentence.paragraphCites ?? '';
  const words = sentence.text.match(/[\p{L}\d]{4,}/gu) ?? [];
  const quotes = sources
    .filter(({ marker }) => mustAgreeWithSources || cited.includes(marker))
    .flatMap((source) => shownOf(source).split('\n'))
    .filter((line) => words.some((word) => line.includes(word)));
  return quotes.length > 0
    ? { verdict: 'supported', quotes: quotes.slice(0, 12) }
    : { verdict: 'no-claim', reason: 'Opinion.' };
}

/**
 * A section checker that gives each sentence the result whose key its text holds, and agrees with the others.
 * In a result's `from`, words stand for the document's sentence that has them. `null` leaves the sentence out.
 */
export function checking(results = {}, references = []) {
  return (packet) => {
    const lines = shownOf(packet.document).split('\n');
    const idOf = (words) => lines.find((line) => /^t\d+: /.test(line) && line.includes(words))?.split(':')[0] ?? words;
    const sentences = packet.sentences.flatMap((sentence) => {
      const key = Object.keys(results).find((words) => sentence.text.includes(words));
      const result = key === undefined ? agree(sentence, packet) : results[key];
      return result ? { id: sentence.id, ...result, from: result.from?.map(idOf) } : [];
    });
    return { sentences, references };
  };
}

/** Runs a command on a new project with a scripted section checker. `again` runs it once more. */
export async function readBySection(files, results = {}, { args = ['refs', 'a.md'], roles = {} } = {}) {
  const project = createProject(files);
  const agent = await scriptAgent({ 'section-checker': checking(results), ...roles });
  const again = () => project.json([...args, ...agent.flags]);
  const report = await again();
  return { project, agent, report, again };
}

export const verdictsOf = ({ claims }) => claims.map(({ verdict }) => verdict);

/** The errors and warnings, as `rule:line`. */
export const alarmsOf = ({ findings }) =>
  findings.filter(({ severity }) => severity !== 'info').map(({ rule, line }) => `${rule}:${line}`);
