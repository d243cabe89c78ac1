import { bytes, duration, percent } from '../../../base/units.ts';
import { frameworkOf, isOwnCode, nameOwner, type Owner } from '../../../model/owners/code-owner.ts';
import { nameOf, nameSome, scriptUrlOf } from '../naming.ts';
import { inspectRequest, openTrace, readCode } from '../next-calls.ts';
import type { Recording } from '../recording.ts';
import { adviseOnPackage, packageSubject } from '../weight/package-advice.ts';
import { scriptsOf, weighPackages } from '../weight/packages.ts';
import type { Culprit } from './culprit.ts';
import { explainFunction } from './explain-function.ts';
import {
  afterData,
  dataFor,
  type Explanation,
  isReadable,
  nameCallee,
  nameData,
  type Script,
  timeIn,
} from './explanation.ts';

function explainEvaluation(
  recording: Recording,
  { work }: Script,
  { owner, scriptUrl, ms }: Extract<Culprit, { kind: 'evaluation' }>,
): Explanation {
  const others = work.evaluation.filter(
    (one) => one.owner.name !== owner?.name && one.ms >= work.scriptMs / 20,
  );
  const shares = others.map((one) => `${nameOwner(one.owner)} ${duration(one.ms)}`);
  const evidence = [
    `${duration(ms)} running its modules as they load${shares.length > 0 ? `; ${owner ? 'also' : 'among them'} ${nameSome(shares)}` : ''}.`,
  ];
  const packages = weighPackages(recording);
  const weight = packages.find(({ includes }) => includes.includes(owner?.name ?? ''));
  if (owner?.kind === 'framework')
    return {
      who: `starting ${nameOwner(owner)}`,
      evidence,
      fix: "Nothing: this is the framework's own start.",
    };
  if (weight) {
    const advice = adviseOnPackage(recording, weight);
    const subjects = [packageSubject(weight.name)];
    return {
      ...advice,
      who: `evaluating ${weight.name}`,
      evidence: [...advice.evidence, ...evidence],
      next: readCode(recording, advice.location),
      subjects,
    };
  }
  const inside = packages
    .filter(({ scriptUrls }) => scriptUrls[0] === scriptUrl)
    .map(({ name, totalBytes }) => `${name} ${bytes(totalBytes)}`);
  const size = scriptsOf(recording).find(({ url }) => url === scriptUrl)?.totalBytes;
  return {
    who: `evaluating ${owner ? nameOwner(owner) : `${nameOf(recording, scriptUrl)}${size ? ` (${bytes(size)})` : ''}`}`,
    evidence: [
      ...evidence,
      ...(inside.length > 0 ? [`Its largest packages: ${inside.slice(0, 3).join(', ')}.`] : []),
    ],
    fix: 'Load what the first screen does not need with import().',
    next: { tool: 'pen_workflow', args: { name: 'js-bloat-check', url: recording.replay.url } },
    subjects: [scriptUrl],
  };
}

function explainLibrary(recording: Recording, { work, spans }: Script, owner: Owner): Explanation {
  const callee = work.callees.filter(isReadable).at(-1);
  const data = dataFor(recording, spans);
  const name = nameOwner(owner);
  const asker = data?.initiator?.stack.find(isOwnCode);
  const evidence = [
    callee
      ? `${duration(callee.ms)} under ${nameCallee(callee)}, with no function of yours above it.`
      : 'The time is spread over many of its functions, with none of yours above them.',
    ...(work.functions.length > 0 || work.libraries.length > 1 ? timeIn(recording, work) : []),
  ];
  const chore = frameworkOf(owner.name)?.chores?.find((each) =>
    work.callees.some(({ location }) => each.function.test(location.functionName ?? '')),
  );
  if (chore) return { who: chore.what, evidence, fix: chore.fix, next: openTrace(recording) };
  if (data)
    return {
      who: `${name}, working through ${nameData(recording, data)},`,
      evidence,
      location: asker,
      fix: `Give ${name} less data at once: split or trim the response, or show only a part of it at first.`,
      next: inspectRequest(data),
    };
  const fix =
    owner.kind === 'framework'
      ? 'If that is rendering, which pen_renders shows, render fewer components at once, and of a long list only the part in view.'
      : `Give ${name} less to do, or start it later. Its options may have a cheaper mode.`;
  return {
    who: callee && owner.kind !== 'framework' ? nameCallee(callee) : name,
    evidence,
    fix,
    next: openTrace(recording),
  };
}

function explainSpread(recording: Recording, { work, spans }: Script): Explanation {
  const [top] = work.functions;
  const most = top ? ` The costliest of yours takes ${percent(top.ms / work.scriptMs)}.` : '';
  return {
    who: `script spread over many functions${top ? ` of ${nameOf(recording, scriptUrlOf(top.location))}` : ''}`,
    evidence: [
      `No one function covers it.${most}`,
      ...timeIn(recording, work),
      ...afterData(recording, spans),
    ],
    fix: 'Do only what the next paint needs in this task, and yield (scheduler.yield) before the rest.',
    next: openTrace(recording),
  };
}

/** Says who asks for some script time, where it goes, and what can be done. */
export function explain(recording: Recording, script: Script, culprit: Culprit): Explanation {
  if (culprit.kind === 'function') return explainFunction(recording, script, culprit.caller);
  if (culprit.kind === 'evaluation') return explainEvaluation(recording, script, culprit);
  return culprit.kind === 'library'
    ? explainLibrary(recording, script, culprit.owner)
    : explainSpread(recording, script);
}
