import { clip, plural } from '../../base/units.ts';
import type { ElementRef } from '../../report/element.ts';
import type { Finding, Report, Severity } from '../../report/report.ts';

const IMPACTS = ['critical', 'serious', 'moderate', 'minor'] as const;
export type Impact = (typeof IMPACTS)[number];

export interface Violation {
  /** axe's rule, such as `image-alt`. */
  id: string;
  impact: Impact;
  help: string;
  count: number;
  /** The first few. */
  elements: (ElementRef & { html: string; problem: string })[];
}

export interface AccessibilityScan {
  pageUrl: string;
  axeVersion: string;
  violations: Violation[];
  passedRules: number;
  /** Rules that axe could not decide, such as contrast over an image. */
  undecided: string[];
  /** Their content is not checked. */
  frames: number;
}

const SEVERITIES: Record<Impact, Severity> = {
  critical: 'critical',
  serious: 'warning',
  moderate: 'info',
  minor: 'info',
};
const ELEMENTS_NAMED = 3;

const worstFirst = (violations: Violation[]): Violation[] =>
  violations.toSorted((a, b) => IMPACTS.indexOf(a.impact) - IMPACTS.indexOf(b.impact) || b.count - a.count);

export function accessibilityFindings({ violations }: AccessibilityScan): Finding[] {
  return worstFirst(violations).map(({ id, impact, help, count, elements }) => {
    const [first] = elements;
    const named = elements.slice(0, ELEMENTS_NAMED).map(({ label }) => label);
    return {
      rule: `a11y-${id}`,
      severity: SEVERITIES[impact],
      title: `${help} (${id}${impact === 'critical' ? '' : `, ${impact}`}${count > 1 ? `, ${plural(count, 'element')}` : ''})`,
      element: first && { label: first.label, selector: first.selector },
      evidence: first && [
        clip(first.html, 120),
        ...(count > 1 ? [`Also: ${named.slice(1).join(', ')}${count > named.length ? ', …' : ''}`] : []),
      ],
      fix: first?.problem ? clip(first.problem, 220) : undefined,
    };
  });
}

export function accessibilityNotes({ undecided, frames }: AccessibilityScan): string[] {
  return [
    ...(undecided.length > 0 ? [`axe could not decide, so check by hand: ${undecided.join(', ')}.`] : []),
    ...(frames > 0 ? [`The content of ${plural(frames, 'frame')} was not checked.`] : []),
  ];
}

export function describeAccessibility(scan: AccessibilityScan, selector?: string): Report {
  const { pageUrl, violations, passedRules, axeVersion } = scan;
  const elements = violations.reduce((sum, { count }) => sum + count, 0);
  const byImpact = IMPACTS.map(
    (impact) => [impact, violations.filter((found) => found.impact === impact).length] as const,
  );
  const split = byImpact.flatMap(([impact, rules]) => (rules > 0 ? `${rules} ${impact}` : [])).join(', ');
  const rest = worstFirst(violations).flatMap(({ id, elements }) =>
    elements.slice(ELEMENTS_NAMED).map(({ label, html }) => ({ id, label, html })),
  );
  return {
    kind: 'accessibility',
    title: selector ? `Accessibility of ${selector}` : 'Accessibility',
    pageUrl,
    metrics: { violations: violations.length, violatingElements: elements },
    summary: [
      violations.length === 0
        ? 'No violations found. Automatic checks find only some barriers.'
        : `${plural(violations.length, 'rule')} violated (${split}), ${plural(elements, 'time')} in all`,
      `${plural(passedRules, 'rule')} passed (axe-core ${axeVersion})`,
    ],
    notes: accessibilityNotes(scan),
    findings: accessibilityFindings(scan),
    sections: [
      {
        type: 'table',
        title: 'More elements',
        columns: [
          { key: 'id', label: 'Rule' },
          { key: 'label', label: 'Element', maxChars: 80 },
          { key: 'html', label: 'HTML', maxChars: 80 },
        ],
        rows: rest,
        limit: 5,
      },
    ],
  };
}
