import { matchTextFragment, parseTextFragments } from '../../evidence/fragments.ts';
import { describeChanges } from '../../evidence/quote.ts';
import { indexText } from '../../evidence/source-text.ts';
import { finding } from '../../report/findings.ts';
import { evidenceAt } from '../../run/evidence.ts';
import type { Reference } from '../../schema/document.ts';
import type { Finding } from '../../schema/report.ts';
import { locationOf } from '../../schema/source.ts';
import { hasAnchor } from './anchors.ts';
import type { OpenSource } from './open-source.ts';

type Where = Reference & { file: string };

function checkTextFragments(reference: Where, open: OpenSource): Finding[] {
  const { source } = open;
  return parseTextFragments(reference.url ?? '').flatMap((fragment) => {
    const match = matchTextFragment(fragment, open.text);
    if ('span' in match) return [];
    const more = { source: source.id };
    if (source.hiddenText && 'span' in matchTextFragment(fragment, indexText(source.hiddenText))) {
      return finding(
        'quote-mismatch',
        reference,
        `The words that the link opens at are only in hidden text of ${source.url}`,
        { ...more, severity: 'warning' },
      );
    }
    if (match.kind === 'absent') {
      return finding(
        'quote-mismatch',
        reference,
        `The words that the link opens at, "${fragment.start}", are not in ${source.url}`,
        more,
      );
    }
    const evidence = [evidenceAt(source, match.closest)];
    return finding('quote-mismatch', reference, `In the link's text fragment: ${describeChanges(match.changes)}`, {
      ...more,
      evidence,
    });
  });
}

function checkAnchor(reference: Where, { source }: OpenSource): Finding[] {
  const fragment = (reference.fragment ?? /#(.*)/s.exec(reference.url ?? '')?.[1])?.split(':~:')[0];
  if (!fragment || hasAnchor(source, fragment)) return [];
  return [
    finding('missing-anchor', reference, `${locationOf(source)} has no anchor #${fragment}`, { source: source.id }),
  ];
}

/** What is wrong with a link itself. `isEvidence` says whether a claim rests on it, or it only points somewhere. */
export function checkLink(reference: Where, open: OpenSource, isEvidence: boolean): Finding[] {
  const { source } = open;
  const name = locationOf(source);
  const cause = source.reason ? `: ${source.reason}` : '';
  const more: Partial<Finding> = { source: source.id };

  if (source.replacement) {
    const fix = reference.addressSpan && {
      span: reference.addressSpan,
      replacement: source.replacement,
      title: 'Link to the archived copy',
    };
    return [
      finding(
        'dead-link',
        reference,
        `${name} is gone${cause.replace(/\.$/, '')}. An archived copy is at ${source.replacement}`,
        {
          ...more,
          fix,
        },
      ),
    ];
  }
  switch (source.status) {
    case 'ok':
      return [
        // The text came from an archive, or from a page that the browser could not render.
        ...(source.reason ? [finding('source-unavailable', reference, `${name}${cause}`, more)] : []),
        ...checkAnchor(reference, open),
        ...checkTextFragments(reference, open),
      ];
    case 'gone':
      return [finding('dead-link', reference, `${name} is gone${cause}`, more)];
    case 'skipped':
      return [];
    default:
      // A link to an image or a folder is fine, unless a claim needs its text.
      if (source.status === 'unreadable' && !isEvidence) return [];
      return [finding('source-unavailable', reference, `${name} is ${source.status}${cause}`, more)];
  }
}
