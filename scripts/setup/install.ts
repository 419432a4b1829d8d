import { messageOf } from '../schema/errors.ts';
import { launcherPath } from '../system/package.ts';
import { applyChanges, type Change } from './files.ts';
import { type HostSettings, launcherIn, planEntry, planEntryRemoval, readHostSettings } from './server-entry.ts';
import { planSkillRemoval, planSkills } from './skills.ts';
import { type Scope, TARGET_NAMES, TARGETS, type TargetName } from './targets.ts';

export interface Installation {
  changes: Change[];
  notes: string[];
}

/** Each host whose settings start our server, and each whose settings cannot be read. */
export function surveyHosts(scope: Scope): { installed: HostSettings[]; unreadable: [TargetName, string][] } {
  const survey: ReturnType<typeof surveyHosts> = { installed: [], unreadable: [] };
  for (const name of TARGET_NAMES) {
    try {
      const settings = readHostSettings(name, scope);
      if (launcherIn(settings.entry)) survey.installed.push(settings);
    } catch (error) {
      survey.unreadable.push([name, messageOf(error)]);
    }
  }
  return survey;
}

export function install(name: TargetName, scope: Scope): Installation {
  const changes = [planEntry(readHostSettings(name, scope)), ...planSkills(scope)];
  applyChanges(changes);
  const { title, consent } = TARGETS[name];
  const notes = [
    /[\\/]_npx[\\/]/.test(launcherPath()) &&
      "This copy lies in npx's cache, which npm may clear. To keep it: npm install -g corroborate, then install again.",
    `Restart ${title}${consent && !scope.user ? `, and ${consent} when it asks` : ''}. \`corroborate doctor\` checks the set-up.`,
  ];
  return { changes, notes: notes.filter((note) => note !== false) };
}

export function uninstall(name: TargetName, scope: Scope): Installation {
  const entry = planEntryRemoval(readHostSettings(name, scope), scope);
  const others = surveyHosts(scope).installed.filter((settings) => settings.name !== name);
  const skills = others.length === 0 ? planSkillRemoval(scope) : [];
  const changes = [entry, ...skills].filter(({ action }) => action !== 'unchanged');
  applyChanges(changes);
  const place = scope.user ? 'for this user' : 'in this project';
  const notes = [
    changes.length === 0 && `Nothing was installed for ${TARGETS[name].title} ${place}.`,
    others.length > 0 && `The skills stay, for ${others.map((other) => TARGETS[other.name].title).join(', ')}.`,
  ];
  return { changes, notes: notes.filter((note) => note !== false) };
}
