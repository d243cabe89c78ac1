import type { Slot } from '../../base/slots.ts';
import { within } from '../../base/waiting.ts';
import type { Capture } from '../../model/captures/capture.ts';
import type { ProfileFacts } from '../../model/cpu/profile-facts.ts';
import type { ThreadProfile } from '../../model/cpu/thread-profile.ts';
import { isDevBuild } from '../../model/owners/build.ts';
import { assignBlame } from '../../model/trace/assign-blame.ts';
import { findDuplicatedModules } from '../../model/trace/duplicated-modules.ts';
import { unnamedNode } from '../../model/trace/element-label.ts';
import type { TraceFacts } from '../../model/trace/facts.ts';
import { mapFacts, mapThreads } from '../../model/trace/map-facts.ts';
import { BUSY_PAGE_MS } from '../../model/trace/recording-start.ts';
import type { TraceSummary } from '../../model/trace/summary.ts';
import type { ElementRef } from '../../report/element.ts';
import type { ToolContext } from '../context.ts';
import { isWorthMapping, loadScriptMaps } from '../sources/script-maps.ts';
import {
  blankKnowledge,
  JUST_RECORDED,
  liveMapper,
  loadKnowledge,
  type PageKnowledge,
  savedMapper,
  saveKnowledge,
} from './page-knowledge.ts';

export interface AnalyzedTrace {
  summary: TraceSummary;
  /** What was saved of the page that it was recorded on. */
  knowledge: PageKnowledge;
  /** The main thread first. */
  threads: ThreadProfile[];
}

/** By capture ID, oldest first. Opening one insight after another then costs nothing. */
const RECENT: Slot<Map<string, AnalyzedTrace>> = { create: () => new Map() };
const MOST_RECENT = 2;
const MOST_NAMED_NODES = 100;
const MOST_ASKING_MS = 10_000;

/**
 * A trace's summary with original source positions. The page is asked only about a capture
 * that `recordTrace` has just returned, so a file never starts a browser.
 */
export async function analyzeTrace(context: ToolContext, capture: Capture): Promise<AnalyzedTrace> {
  const recent = context.state.get(RECENT);
  const known = recent.get(capture.id);
  if (known) return known;
  const facts = await context.analysis.trace.traceFacts(capture);
  const live = context.state.get(JUST_RECORDED).has(capture);
  const knowledge = live ? blankKnowledge(capture) : await loadKnowledge(context, capture);
  await mapFacts(facts, live ? liveMapper(context, knowledge) : savedMapper(context, knowledge));
  if (live) {
    const asked = Promise.allSettled([
      askNodeNames(context, facts, knowledge),
      askDuplicates(context, facts, knowledge),
    ]);
    await within(MOST_ASKING_MS, asked, () => {});
    await saveKnowledge(context, capture, knowledge);
  }
  for (const element of unnamedElements(facts))
    element.label = knowledge.nodeNames[element.backendNodeId ?? 0] ?? element.label;
  if (knowledge.duplicatedModules) {
    facts.duplicatedModules = knowledge.duplicatedModules;
    delete facts.gaps['duplicated-js'];
  }
  const summary = assignBlame(facts);
  const analyzed = { summary, knowledge, threads: facts.threads.map(({ profile }) => profile) };
  recent.set(capture.id, analyzed);
  for (const id of [...recent.keys()].slice(0, -MOST_RECENT)) recent.delete(id);
  return analyzed;
}

/** The same for a CPU profile, or for the samples in a trace. */
export async function analyzeProfile(context: ToolContext, capture: Capture): Promise<ProfileFacts> {
  const facts = await context.analysis.trace.profileFacts(capture);
  const live = context.state.get(JUST_RECORDED).has(capture);
  const knowledge = live ? blankKnowledge(capture) : await loadKnowledge(context, capture);
  facts.notes.push(
    ...(await mapThreads(
      facts.threads,
      live ? liveMapper(context, knowledge) : savedMapper(context, knowledge),
    )),
  );
  if (live) await saveKnowledge(context, capture, knowledge);
  return facts;
}

function unnamedElements({ load, interactions, cls }: TraceFacts): ElementRef[] {
  return [
    load?.lcp?.element,
    ...interactions.map(({ element }) => element),
    ...(cls?.all ?? []).flatMap(({ moved }) => moved),
  ]
    .filter((element) => element !== undefined)
    .filter(({ label, backendNodeId }) => backendNodeId && label === unnamedNode(backendNodeId));
}

async function askNodeNames(
  context: ToolContext,
  facts: TraceFacts,
  knowledge: PageKnowledge,
): Promise<void> {
  const ids = new Set(unnamedElements(facts).flatMap(({ backendNodeId }) => backendNodeId ?? []));
  const backendNodeIds = [...ids].slice(0, MOST_NAMED_NODES);
  if (backendNodeIds.length === 0) return;
  const page = await context.browser.page();
  const names = await within(BUSY_PAGE_MS, page.collect.nameNodes({ backendNodeIds }), () => []);
  for (const [index, name] of names.entries()) if (name) knowledge.nodeNames[backendNodeIds[index]] = name;
}

/** A script this small is no bundle, and its map is not fetched. */
const LEAST_BUNDLE_CHARS = 2000;

async function askDuplicates(
  context: ToolContext,
  facts: TraceFacts,
  knowledge: PageKnowledge,
): Promise<void> {
  if (!facts.load || isDevBuild(facts)) return;
  const page = await context.browser.page();
  const urls = new Set(
    facts.requests
      .filter((request) => request.mainFrame && request.resourceType === 'Script')
      .map(({ url }) => url),
  );
  const { scripts } =
    urls.size > 1
      ? await page.collect.findScripts({ queries: [...urls].map((url) => ({ url })) })
      : { scripts: [] };
  const latest = new Map(
    scripts
      .filter(({ thread, length }) => thread === 'page' && length >= LEAST_BUNDLE_CHARS)
      .filter(isWorthMapping)
      .map((script) => [script.url, script]),
  );
  const loaded = latest.size > 1 ? await loadScriptMaps(context, page, [...latest.values()]) : [];
  const maps = new Map([...loaded].flatMap(([{ url }, { map }]) => (map ? [[url, map] as const] : [])));
  // One bundle has nothing to share a module with; two without maps may have, unseen.
  if (latest.size < 2 || maps.size > 1) knowledge.duplicatedModules = findDuplicatedModules(maps);
}
