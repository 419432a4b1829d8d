import type { Trace } from '../../../run/drivers/hosts/host.ts';
import { oneLine } from '../../../schema/text.ts';
import { callsSkill } from '../checks/tools.ts';
import type { FileTree } from '../files.ts';
import { isCall } from '../messages.ts';
import type { Skill } from '../skill.ts';

/** Shorter lines, and code, could be written twice by chance. */
const MIN_WORDS = 7;
const MAX_MARKS = 200;

const squeeze = (text: string): string => text.replace(/\s+/g, ' ');

/** The lines by which the skill is known again, and that `known` does not hold as well. */
function marksOf({ text }: Skill, known: string): string[] {
  const prose = text.split(/^ *(?:```|~~~).*$/m).filter((_, index) => index % 2 === 0);
  const lines = prose.flatMap((part) => part.split('\n')).map((line) => squeeze(line).trim());
  return [...new Set(lines)]
    .filter((line) => line.split(' ').length >= MIN_WORDS)
    .slice(0, MAX_MARKS)
    .filter((line) => !known.includes(line));
}

const textOf = (bytes: Uint8Array): string => squeeze(Buffer.from(bytes).toString());

/** How a baseline's files would give the skill away, if they would. `given` is the older version that it may see. */
export function leakInWorkspace(skill: Skill, given: Skill | undefined, files: FileTree): string | undefined {
  const marks = marksOf(skill, squeeze(given?.text ?? ''));
  const whole = given ? undefined : squeeze(skill.text);
  for (const [path, bytes] of files) {
    if (!given && `/${path}`.endsWith(`/skills/${skill.name}/SKILL.md`)) return `its workspace would hold ${path}`;
    const text = textOf(bytes);
    const held = marks.filter((mark) => text.includes(mark)).length;
    if (text === whole || (held > 1 && held > marks.length / 2))
      return `its workspace would hold the skill's text, in ${path}`;
  }
  return undefined;
}

/** What in a baseline's session shows that it saw the skill, if anything. */
export function leakInSession(
  skill: Skill,
  given: Skill | undefined,
  { prompt, files }: { prompt: string; files: FileTree },
  { steps, skills }: Trace,
): string | undefined {
  if (given?.name !== skill.name) {
    if (skills?.includes(skill.name)) return `the host offered it a skill named ${skill.name}`;
    if (steps.some((step) => callsSkill(step, skill.name))) return `it used the skill ${skill.name}`;
  }
  const known = [squeeze(prompt), ...[...files.values(), ...(given?.files.values() ?? [])].map(textOf)].join('\n');
  const marks = marksOf(skill, known);
  const seen = squeeze(steps.map((step) => (isCall(step) ? step.output : step.said)).join('\n'));
  const found = marks.filter((mark) => seen.includes(mark));
  return found.length >= Math.min(2, marks.length) && found[0]
    ? `its transcript holds the skill's words "${oneLine(found[0], 100)}"`
    : undefined;
}
