import type { Report } from '../../schema/report.ts';
import { shownExperiments } from '../experiments.ts';
import { type Content, html } from './html.ts';
import { section } from './sections.ts';

export function experimentsSection(report: Report): Content {
  const items = shownExperiments(report, true).map(
    ({ title, parts }) =>
      html`<h3>${title}</h3>${parts.map(({ label, text }) => html`<p class="rule">${label}</p><pre>${text}</pre>`)}`,
  );
  const hint = html`<p><code>corroborate rerun ${report.run}</code> runs them again in the sandbox.</p>`;
  return items.length > 0 && section('Experiments', [items, hint], 'experiments');
}
