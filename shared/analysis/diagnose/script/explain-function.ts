import { sumOf } from '../../../base/collections.ts';
import { clip, duration } from '../../../base/units.ts';
import { isTopLevel, type Share, type Work } from '../../../model/cpu/work.ts';
import { callsComponents, codeOwnerOf, frameworkOf, nameOwner } from '../../../model/owners/code-owner.ts';
import { type CodeLocation, formatLocation, isMinified, TOP_LEVEL } from '../../../report/location.ts';
import { nameCode, nameSome } from '../naming.ts';
import { readCode } from '../next-calls.ts';
import type { Recording } from '../recording.ts';
import { packageSubject } from '../weight/package-advice.ts';
import { adviseOn } from './advice.ts';
import { afterData, type Explanation, isReadable, nameCallee, type Script, timeIn } from './explanation.ts';
import { type HotCalls, hotCallsOf } from './hot-calls.ts';

/** Work that a component's render starts is done again on each render. */
function inRender(recording: Recording, { work, spans }: Script, { leading }: HotCalls) {
  const [component, called] = work.callers;
  if (!called || spans.length < 2 || !work.calledBy || !callsComponents(work.calledBy)) return undefined;
  const call = leading.find(
    ({ url, name }) => url === component.location.url && name === called.location.functionName,
  );
  const place = formatLocation(
    { ...component.location, line: call?.start.line ?? component.location.line },
    recording.pageUrl,
  );
  return {
    evidence: `It runs on each render, from ${place}.`,
    fix: `Keep the result with ${frameworkOf(codeOwnerOf(work.calledBy).name)?.memo}, so that it runs only when its input changes.`,
  };
}

/** The other end: the library function that the time goes to, or else the library. */
function whereOf({ callees, libraries: [library] }: Work, caller: Share): string | undefined {
  const callee = callees.findLast(isReadable);
  if (callee) return `spends ${duration(Math.min(callee.ms, caller.ms))} in ${nameCallee(callee)}`;
  return library?.ms > caller.ms / 2
    ? `spends ${duration(Math.min(library.ms, caller.ms))} in ${nameOwner(library.owner)}`
    : undefined;
}

/** The caller, at the line of its call into a library where the source shows that. */
function placeOf({ callees: [entry] }: Work, { location }: Share, { leading }: HotCalls): CodeLocation {
  const call = leading.find(({ name, url }) => name === entry?.location.functionName && url === location.url);
  return { ...location, ...call?.start, ...(isTopLevel(location) && { functionName: TOP_LEVEL }) };
}

function describeStack(recording: Recording, { callers, callees }: Work, caller: Share): string {
  const [entry, ...deeper] = callees.filter(isReadable);
  const through = deeper.length > 0 ? `, through ${clip(entry.location.functionName ?? '', 50)}` : '';
  const outer = callers
    .slice(0, callers.indexOf(caller))
    .filter(({ location }) => location.functionName && !isTopLevel(location))
    .map(({ location }) => nameCode(recording, location));
  const from = outer.length > 0 ? `; called from ${nameSome(outer.toReversed(), ' < ', 2)}` : '';
  return `${duration(caller.ms)} under it${through}${from}.`;
}

export function explainFunction(recording: Recording, script: Script, caller: Share): Explanation {
  const { work, spans } = script;
  const { pageUrl } = recording;
  const calls = hotCallsOf(recording, work);
  const compileMs = sumOf(spans, (span) => span.compileMs ?? 0);
  const advice = adviseOn(pageUrl, work, calls, compileMs);
  const render = inRender(recording, script, calls);
  const where = whereOf(work, caller);
  const library = where ? work.libraries.at(0)?.owner : undefined;
  const location = placeOf(work, caller, calls);
  const hotLine = calls.line && !advice && !isMinified(calls.line.location) ? calls.line : undefined;
  const ownMs = work.functions.find((one) => one.location === work.callers.at(-1)?.location)?.ms ?? 0;
  const general = library
    ? `Give ${nameOwner(library)} less to do here or call it less often, and see whether a later version is faster.`
    : 'Run it on less data or less often, yield between pieces of it (scheduler.yield), or move it to a worker.';
  return {
    who: nameCode(recording, location),
    where,
    location,
    evidence: [
      describeStack(recording, work, caller),
      ...(ownMs < caller.ms / 2 ? timeIn(recording, work) : []),
      ...(hotLine ? [`${duration(hotLine.ms)} on ${formatLocation(hotLine.location, pageUrl)}.`] : []),
      ...(advice?.evidence ?? []),
      ...(render ? [render.evidence] : []),
      ...afterData(recording, spans),
    ],
    fix: [render?.fix, advice?.fix].filter(Boolean).join(' ') || general,
    next: readCode(recording, location),
    subjects: library?.name && isTopLevel(location) ? [packageSubject(library.name)] : [],
  };
}
