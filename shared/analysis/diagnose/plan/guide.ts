import type { Report } from '../../../report/report.ts';

const ROUTES = [
  ['Slow load, or content jumps', 'pen_workflow {"name":"slow-page-triage","url":…}'],
  [
    'Slow click or typing',
    'pen_workflow {"name":"slow-interaction","steps":[{"action":"click","selector":…}]}',
  ],
  ['Too much JavaScript', 'pen_workflow {"name":"js-bloat-check"}'],
  ['Accessibility', 'pen_workflow {"name":"accessibility-pass"}'],
  ['Choppy scrolling or animation', 'pen_workflow {"name":"slow-jank","steps":[{"action":"scroll"}]}'],
  ['Components render too often', 'pen_renders {"steps":…}'],
  ['Memory grows with use', 'pen_find_leak {"steps":…}'],
  ['Memory grows by itself', 'pen_find_leak {"duration":30}'],
  ['Busy CPU', 'pen_cpu_profile'],
  ['Errors, failed requests', 'pen_console_messages, pen_network_waterfall'],
  ['A saved trace, HAR, profile or snapshot', 'pen_open {"file":…}'],
  ['Anything else', 'pen_workflow {"goal":"the problem in your own words"}'],
];

export function guide(): Report {
  return {
    kind: 'guide',
    title: 'Using PEN',
    metrics: {},
    summary: [
      "Diagnose with one call, follow the first finding's Next, then prove the fix.",
      'Add "verify":true to a workflow to have its first finding tested in a few more loads.',
      'To prove it without editing: pen_experiment with block, defer or css. With an edit: save before it, against after it.',
    ],
    sections: [
      {
        type: 'table',
        columns: [
          { key: 'symptom', label: 'Symptom' },
          { key: 'call', label: 'Call' },
        ],
        rows: ROUTES.map(([symptom, call]) => ({ symptom, call })),
      },
    ],
  };
}
