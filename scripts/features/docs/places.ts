import { countLeading } from '../../documents/positions.ts';
import type { Place, Span } from '../../schema/position.ts';

export function placer(text: string): (span: Span) => Place {
  const starts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  return (span) => {
    const line = countLeading(starts, (start) => start <= span.start);
    return { span, line, column: span.start - (starts[line - 1] ?? 0) + 1 };
  };
}
