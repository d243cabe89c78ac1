import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { McpServer } from '../../harness/mcp.ts';

export interface LeakPage {
  name: string;
  path: string;
  clicks: string[];
}

export interface PlantedLeak extends LeakPage {
  /** The kind, and the count for each round. */
  finding: RegExp;
  /** `folder/name.js:12` */
  line: string;
  /** In the path that heap snapshots give. They have none for what is outside the heap. */
  holder?: string;
  /** In the path that the extension alone gives. It has none for what only the browser holds. */
  censusHolder?: string;
}

function markedLine(file: string): string {
  const lines = readFileSync(new URL(file, import.meta.url), 'utf8').split('\n');
  return `${basename(dirname(file))}/${basename(file)}:${lines.findIndex((line) => line.endsWith('// leak')) + 1}`;
}

function leaky(name: string, finding: RegExp, holder?: string, censusHolder?: string): PlantedLeak {
  const line = markedLine(`leaky/${name}.js`);
  return { name, path: `/leaky/${name}`, clicks: ['#go'], finding, line, holder, censusHolder };
}

const REACT_CLICKS = ['#open', '#close'];

export const LEAKS: PlantedLeak[] = [
  leaky('bare-dictionary', /Growing collection: \+1 entries \(Session\)/, 'Session', 'registry.sessions'),
  leaky('blob-url', /Blob URL never revoked: \+1 blob URL, \+50\.0 kB/),
  leaky('canvas', /Detached DOM: \+1 detached <canvas>, \+1\.0 MB/),
  leaky('webgl', /WebGL object never deleted: \+1 /),
  leaky('channel', /Browser object never closed: \+1 BroadcastChannel/),
  leaky(
    'copied-list',
    /Growing collection: \+1 entries \(Visit\)/,
    '.visits → Array[*] → Visit',
    'state.visits',
  ),
  leaky('css-rules', /CSS rules pile up: \+1 CSS rules/),
  leaky('frame-loop', /Timer never cleared: \+1 requestAnimationFrame loop/),
  leaky('never-destroyed', /Growing collection: \+1 Set entries \(Widget\)/, 'variable widgets', 'widgets'),
  leaky('worker', /Worker never ended: \+1 worker/),
  leaky('closure-chain', /Closure keeps .*: \+1 function describe/, 'captures previous', '.describe'),
  leaky('detached', /Detached DOM: \+1 .etached <div\.dialog>/, 'variable closedDialogs', 'closedDialogs'),
  leaky('emitter', /Growing collection: \+1 /, 'Emitter.handlers → Object.change', 'store.handlers.change'),
  leaky(
    'global-map',
    /Growing collection: \+25 .*Order/,
    'window.orderCache → Map entry',
    'window.orderCache',
  ),
  leaky('interval', /Timer never cleared: \+1 setInterval/, 'timer on window → closure'),
  leaky('listener', /Listener never removed: \+1 "resize" listener on window/, 'captures this → ChartPanel'),
  leaky('numbers', /Growing collection: \+60 Array entries/, 'variable frameTimes', 'frameTimes'),
  leaky('observer', /Observer never disconnected: \+1 MutationObserver/, 'captures this → ThemeWatcher'),
  leaky('plain-objects', /Growing collection: \+1 .*\{body, receivedAt\}/, 'variable responses', 'responses'),
  leaky('string', /Growing string/, 'Object.transcript', 'logger.transcript'),
  {
    name: 'react',
    path: '/react/',
    clicks: REACT_CLICKS,
    finding: /Listener never removed: \+1 "resize" listener on window/,
    line: markedLine('../leaks-react/src/inbox.jsx'),
    holder: 'window listener → closure onResize (e2e/sites/leaks-react/src/inbox.jsx:12) captures messages',
  },
];

export const LOOK_ALIKES: LeakPage[] = [
  ...['browser-records', 'console', 'lru', 'router', 'tidy-component', 'toasts', 'weak-map'].map((name) => ({
    name,
    path: `/clean/${name}`,
    clicks: ['#go'],
  })),
  { name: 'tidy-react', path: '/react/?tidy', clicks: REACT_CLICKS },
];

/** Calls pen_find_leak in a new tab, whose heap holds no earlier page, and waits for it if it becomes a job. */
export async function hunt(pen: McpServer, origin: string, page: LeakPage, args = {}): Promise<string> {
  await pen.text('pen_navigate', { action: 'new', url: origin + page.path });
  const steps = page.clicks.map((selector) => ({ action: 'click', selector }));
  const jobIn = (reply: string) => /pen_output \{"id":"(job-\w+)"/.exec(reply)?.[1];
  let reply = await pen.text('pen_find_leak', { steps, ...args });
  while (jobIn(reply)) reply = await pen.text('pen_output', { id: jobIn(reply) });
  await pen.text('pen_navigate', { action: 'close' });
  return reply;
}

/** What is wrong with a reply about a planted leak: it must be the only finding, with its kind, line and holder. */
export function faultsIn(reply: string, leak: PlantedLeak, source: 'snapshots' | 'census'): string[] {
  const findings = reply.match(/^\d+\. \[.*/gm) ?? [];
  const [title = ''] = findings;
  const holder = source === 'snapshots' ? leak.holder : leak.censusHolder;
  const path = /Held by: (.*)/.exec(reply)?.[1] ?? '';
  return [
    !/^Verdict: leak$/m.test(reply) && 'the verdict is not "leak"',
    findings.length !== 1 && `${findings.length} findings`,
    !leak.finding.test(title) && `the finding is not ${leak.finding}`,
    !title.endsWith(leak.line) && `the line is not ${leak.line}`,
    holder !== undefined && !path.includes(holder) && `the holder is not ${holder}`,
  ].filter((fault) => typeof fault === 'string');
}
