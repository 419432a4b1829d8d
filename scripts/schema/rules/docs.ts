import type { Rules } from './rule.ts';

export const docsRules = {
  'missing-path': {
    severity: 'error',
    description: 'A path, a relative link or a `file:line` leads nowhere in the repository.',
  },
  'missing-heading': { severity: 'error', description: 'A link names a heading that its document does not have.' },
  'unknown-name': {
    severity: 'error',
    description: "A name is presented as the project's own, and the code does not have it.",
  },
  'wrong-signature': {
    severity: 'error',
    description: 'A parameter, or the number of arguments, differs from the declaration.',
  },
  'wrong-default': { severity: 'error', description: 'A default or a constant has another value in the code.' },
  'unknown-script': { severity: 'error', description: 'No manifest or Makefile has the script or target.' },
  'unknown-flag': { severity: 'error', description: "The project's command has no such flag." },
  'unknown-command': { severity: 'error', description: "The project's command has no such subcommand." },
  'unknown-value': {
    severity: 'error',
    description: "A flag's value, or a listed one, is none of the code's choices.",
  },
  'incomplete-list': {
    severity: 'warning',
    description: 'A list that is given as whole lacks a value that the code has.',
  },
  'unknown-variable': { severity: 'error', description: 'The code does not read the environment variable.' },
  'wrong-version': { severity: 'error', description: 'A required version or a dependency differs from the manifest.' },
  'wrong-count': { severity: 'error', description: 'A count of files, lines or tests, or a diff figure, is wrong.' },
  'unknown-revision': { severity: 'error', description: 'git has no such commit or tag.' },
  'example-syntax': { severity: 'warning', description: 'A fenced example does not parse.' },
  'example-failed': { severity: 'error', description: 'An example failed under `--run-examples`.' },
  'missing-package': { severity: 'error', description: 'The registry has no such package or version.' },
  'stale-package': {
    severity: 'warning',
    description: 'The version to install is deprecated, yanked or a major version behind.',
  },
  'unclear-claim': {
    severity: 'warning',
    description: 'A claim misleads, lacks a vital condition or is ambiguous (`--clarity`).',
  },
  'redundant-comment': { severity: 'info', description: 'A comment only repeats the code (`--clarity`).' },
  'glossary-offer': {
    severity: 'info',
    description: 'Verified key facts can be added to CLAUDE.md or AGENTS.md (`--glossary`).',
  },
  'low-grade': { severity: 'error', description: 'The grade is below `--min-grade`.' },
} satisfies Rules;
