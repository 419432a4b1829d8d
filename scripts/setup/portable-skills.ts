import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse, stringify } from 'yaml';
import { listFolder } from '../run/files.ts';
import { findFrontMatter } from '../system/front-matter.ts';
import { digest } from '../system/hash.ts';
import { launcherPath, packageRoot } from '../system/package.ts';

const LAUNCHER = /"\$\{CLAUDE_PLUGIN_ROOT\}\/scripts\/launch\.mjs"/g;
const REFERENCE = /@?"?\$\{CLAUDE_PLUGIN_ROOT\}\/([\w/-]+\.md)"?/g;
const SEAL = /^ {2}corroborate-digest: "(\w+)"\n/m;

/** Stands for the plugin's steps that start subagents, which only Claude Code can isolate. */
const STEPS = `1. HOST is the program that judges, in a fresh session for each task, so that it works blind. Take \`codex\` if you are Codex and \`copilot\` if you are Copilot; else try \`claude\`, \`codex\` and \`copilot\` in turn, and tell the user which. The command needs the network and can take many minutes: ask to run it outside any sandbox, with a long time limit. If it is cut off, the same command resumes it. Exit code 1 means findings, not failure.
2. Only if no HOST works, put \`--delegate\` in place of \`--agent HOST\`. The output lists tasks as \`AGENT TOKEN\`. For each, call the corroborate MCP tool \`task\` with the token, follow its instructions, and call \`submit\`; give each to a fresh subagent if you can. Then run \`next RUN\`, until it lists none. Tell the user that verification was not blind, as the report will.
`;

const read = (file: string): string => readFileSync(join(packageRoot(), file), 'utf8').replaceAll('\r\n', '\n');

function shellWord(path: string): string {
  const word = process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", `'\\''`)}'` : `"${word}"`;
}

/** A file's instructions, followed by each file that they refer to, as a section. */
function inlined(file: string): string {
  const files = new Set([file]);
  const parts: string[] = [];
  // The loop also reaches the files that it adds.
  for (const part of files) {
    const text = read(part);
    const body = text
      .slice(findFrontMatter(text)?.end)
      .replace(REFERENCE, (_whole, other: string) => {
        files.add(other);
        return `the "${basename(other, '.md')}" section`;
      })
      .trim();
    parts.push(part === file ? body : `## ${basename(part, '.md')}\n\n${body.replace(/^# .*\n+/, '')}`);
  }
  return parts.join('\n\n');
}

function portable(name: string, file: string): string {
  const head = parse(findFrontMatter(read(file))?.fields ?? '') as Record<string, unknown>;
  const usage = head['argument-hint'] ? `, in the form \`${head['argument-hint']}\`` : '';
  const body = inlined(file)
    .replaceAll('--delegate', '--agent HOST')
    .replace(/^1\. .*Agent tool.*\n2\. .*\n/m, () => STEPS)
    .replace(/<request>\$ARGUMENTS<\/request>/g, () => `(The request is the user's message${usage}.)`)
    .replaceAll('AskUserQuestion', 'the user')
    .replace(LAUNCHER, () => shellWord(launcherPath()));
  // The format has no key that keeps a skill for the user to call.
  const trigger = head['disable-model-invocation'] ? `. Use when the user asks for ${name}.` : '';
  const fields = {
    name,
    description: `${head.description}${trigger}`,
    license: 'MIT',
    compatibility: 'Needs Node.js, a shell, and Corroborate where `corroborate install` found it.',
  };
  const [top, rest] = [`---\n${stringify(fields, { lineWidth: 0 })}metadata:\n`, `---\n\n${body}\n`];
  return `${top}  corroborate-digest: "${digest(top + rest)}"\n${rest}`;
}

/** The plugin's skills and commands as Agent Skills, by name: one file each, with nothing for a host to fill in. */
export function portableSkills(): Map<string, string> {
  const list = (folder: string): string[] => listFolder(join(packageRoot(), folder));
  const sources = [
    ...list('skills').map((name) => ({ name, file: `skills/${name}/SKILL.md` })),
    ...list('commands').map((file) => ({ name: basename(file, '.md'), file: `commands/${file}` })),
  ].filter(({ file }) => file.endsWith('.md') && existsSync(join(packageRoot(), file)));
  return new Map(sources.map(({ name, file }) => [name, portable(name, file)]));
}

/** A skill carries a digest of its own text, which tells whether replacing it would lose anyone's work. */
export function authorOf(skill: string): 'install' | 'edited' | 'other' {
  const text = skill.replaceAll('\r\n', '\n');
  const seal = SEAL.exec(text)?.[1];
  if (!seal) return 'other';
  return seal === digest(text.replace(SEAL, '')) ? 'install' : 'edited';
}
