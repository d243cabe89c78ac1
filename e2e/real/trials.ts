import type { App, Case, Project } from './case.ts';
import { express } from './cases/express.ts';
import { heldAngular } from './cases/held-angular.ts';
import { heldLibraries } from './cases/held-libraries.ts';
import { heldReact } from './cases/held-react.ts';
import { heldSveltekit } from './cases/held-sveltekit.ts';
import { heldVue } from './cases/held-vue.ts';
import { heldWebpack } from './cases/held-webpack.ts';
import { libraries } from './cases/libraries.ts';
import { next } from './cases/next.ts';
import { preact } from './cases/preact.ts';
import { react } from './cases/react.ts';
import { svelte } from './cases/svelte.ts';
import { vendor } from './cases/vendor.ts';
import { vue } from './cases/vue.ts';

const PROJECTS: Project[] = [
  react,
  vue,
  next,
  svelte,
  preact,
  express,
  vendor,
  libraries,
  heldReact,
  heldVue,
  heldLibraries,
  heldSveltekit,
  heldAngular,
  heldWebpack,
];

export const WORKFLOWS = ['load', 'bloat', 'interaction', 'jank', 'leak', 'leak-no-deep'] as const;
export type Workflow = (typeof WORKFLOWS)[number];

/** One scored call of PEN. */
export interface Trial {
  name: string;
  workflow: Workflow;
  app: App;
  subject: Case;
}

/** The name of a case in one app, without what its twins add. */
export const caseName = ({ app, subject }: Trial): string => `${app.name}/${subject.name}`;

export const faultOf = ({ app, subject }: Trial) => (app.isFixed ? undefined : subject.fault);

function trialsOf(app: App, subject: Case): Trial[] {
  const isLeak = subject.kind === 'leak';
  if (app.isFixed && !(subject.fault && (isLeak || subject.hasTwin))) return [];
  const name = `${app.name}/${subject.name}${app.isFixed ? '-fixed' : ''}`;
  const trial: Trial = { name, workflow: subject.kind, app, subject };
  return isLeak ? [trial, { ...trial, name: `${name}-no-deep`, workflow: 'leak-no-deep' }] : [trial];
}

const BY_APP = PROJECTS.flatMap((project) =>
  Object.entries(project.modes).flatMap(([modeName, mode]) =>
    [false, true].map((isFixed) => {
      const name = Object.keys(project.modes).length > 1 ? `${project.name}-${modeName}` : project.name;
      const app: App = { name, project, mode, isFixed };
      const cases = project.cases.filter(({ modes }) => modes.includes(modeName));
      return { app, trials: cases.flatMap((subject) => trialsOf(app, subject)) };
    }),
  ),
);

export const APPS = BY_APP.map(({ app }) => app);
export const TRIALS = BY_APP.flatMap(({ trials }) => trials);

export function appNamed(name: string, isFixed = false): App {
  const app = APPS.find((candidate) => candidate.name === name && candidate.isFixed === isFixed);
  if (app) return app;
  throw new Error(
    `No app named ${name}. Choose from: ${[...new Set(APPS.map((known) => known.name))].join(', ')}.`,
  );
}

export interface Selection {
  /** Parts of names. One that ends in `$` has to be the end of the name. */
  parts: string[];
  workflows?: string[];
  apps?: string[];
}

export function selectTrials({ parts, workflows, apps }: Selection): Trial[] {
  const matches = ({ name }: Trial, part: string): boolean => `${name}$`.includes(part);
  const chosen = TRIALS.filter(
    (trial) =>
      (parts.length === 0 || parts.some((part) => matches(trial, part))) &&
      (workflows?.includes(trial.workflow) ?? true) &&
      (apps?.some((app) => trial.app.name.startsWith(app)) ?? true),
  );
  const unmatched = parts.find((part) => !chosen.some((trial) => matches(trial, part)));
  if (unmatched || chosen.length === 0)
    throw new Error(
      `No case matches ${unmatched ?? 'that choice'}. See them with --list. Workflows: ${WORKFLOWS.join(', ')}.`,
    );
  return chosen;
}

/** In their order, so that each app is started once. */
export function byApp(trials: Trial[]): [App, Trial[]][] {
  return [...new Set(trials.map(({ app }) => app))].map((app) => [
    app,
    trials.filter((trial) => trial.app === app),
  ]);
}
