import { type Case, click, type Fault, type Project, pause, type Step, waitFor } from '../case.ts';

const upgrade = (name: string, from: string, to: string): Pick<Fault, 'fix' | 'metric'> => ({
  fix: [['package.json', `"${name}": "${from}"`, `"${name}": "${to}"`]],
  metric: 'heapBytesPerRound',
});
const panel = (name: string, ...whileOpen: Step[]): Case => ({
  name,
  kind: 'leak',
  modes: ['prod'],
  path: `/${name}.html`,
  ready: '#open',
  steps: [click('#open'), ...whileOpen, click('#close')],
});

/** Held out: publicly reported leaks that an upgrade fixes. The finding has to name the package and what holds on. */
export const heldLibraries: Project = {
  name: 'held-libraries',
  modes: { prod: { build: ['build.js'], files: 'dist' } },
  cases: [
    {
      ...panel('bookings'),
      fault: {
        cause: 'flatpickr/flatpickr#2596: destroy() leaves the capturing focus listener on the document.',
        names: [/flatpickr/i, /focus|documentClick|\bbind(Events)?\b/],
        ...upgrade('flatpickr', '4.6.9', '4.6.13'),
      },
    },
    {
      ...panel('theme'),
      fault: {
        cause: "simonwep/pickr#191: destroy() leaves each slider's key listeners on the document.",
        names: [/pickr/i, /key(down|up)|_keyboard|moveable/i],
        ...upgrade('@simonwep/pickr', '1.5.0', '1.5.1'),
      },
    },
    {
      ...panel('ledger', pause(50)),
      fault: {
        cause: 'rgalus/sticky-js#59: destroy() leaves the load and scroll listeners on the window.',
        names: [/sticky(-js|\.compile)/, /scroll|\bload\b/i],
        ...upgrade('sticky-js', '1.2.0', '1.3.0'),
      },
    },
    {
      ...panel('orders'),
      fault: {
        cause: 'kazupon/vue-i18n#1190: a component with its own messages leaves a hook on the root.',
        names: [/vue-i18n/, /hook:beforeDestroy|_events|\$once|beforeCreate/],
        ...upgrade('vue-i18n', '8.24.3', '8.24.4'),
      },
    },
    {
      ...panel('preview', waitFor('.count')),
      fault: {
        cause: "davidjbradshaw/iframe-resizer#651: a removed frame stays in the library's settings.",
        names: [/iframe-resizer|iframeResizer\.js/, /\bsettings\b|processOptions/],
        ...upgrade('iframe-resizer', '3.6.3', '3.6.4'),
      },
    },
    {
      ...panel('survey'),
      fault: {
        cause: 'jackmoore/autosize#271: destroy() leaves the autosize:update listener on the textarea.',
        names: [/autosize/, /\bupdate\b|\bassign\b/],
        ...upgrade('autosize', '3.0.13', '3.0.15'),
      },
    },
  ],
};
