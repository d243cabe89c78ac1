import { groupBy, sumOf } from '../../../base/collections.ts';
import { bytes, plural } from '../../../base/units.ts';
import type { ThreadProfile } from '../../../model/cpu/thread-profile.ts';
import { isDevBuild } from '../../../model/owners/build.ts';
import type { Finding } from '../../../report/report.ts';
import { requestFindings } from '../../network/findings.ts';
import { isProblem } from '../conclude.ts';
import { nameOf, nameSome } from '../naming.ts';
import { inspectRequest } from '../next-calls.ts';
import { maxBy } from '../recording.ts';
import { WARNING } from '../thresholds.ts';
import { evaluationMs } from './evaluation.ts';
import { heavyCode } from './heavy-code.ts';
import { scriptsOf, type Weighed } from './packages.ts';

const LEAST_DUPLICATE_BYTES = 20_000;
/** Bundlers split one package over chunks of any size, so copies have to agree closely. */
const ALIKE_SHARE = 0.98;
const MOST_REMARKS = 3;

/** A package's files may be split over bundles, so only copies of about one size count as the same code. */
function duplicatedPackages(page: Weighed): Finding[] {
  const copies = scriptsOf(page).flatMap(({ url, modules }) =>
    modules.filter(({ isPackage }) => isPackage).map((module) => ({ ...module, url })),
  );
  return [...groupBy(copies, ({ name }) => name)].flatMap(([name, group]): Finding[] => {
    const largestBytes = Math.max(...group.map(({ totalBytes }) => totalBytes));
    const alike = group.filter(({ totalBytes }) => totalBytes > largestBytes * ALIKE_SHARE);
    const costBytes = sumOf(alike, ({ totalBytes }) => totalBytes) - largestBytes;
    if (costBytes < LEAST_DUPLICATE_BYTES) return [];
    return [
      {
        rule: 'duplicated-package',
        severity: costBytes >= WARNING.duplicateBytes ? 'warning' : 'info',
        title: `The package ${name} seems to be bundled ${plural(alike.length, 'time')}`,
        costBytes,
        evidence: [nameSome(alike.map(({ url, totalBytes }) => `${nameOf(page, url)} ${bytes(totalBytes)}`))],
        fix: 'Dedupe its versions, and put it in one shared chunk.',
        next: { tool: 'pen_list_sources', args: { filter: name } },
      },
    ];
  });
}

function uncompressed({ requests, pageUrl }: Weighed): Finding[] {
  const scripts = requests.filter(({ resourceType }) => resourceType === 'script');
  const largest = maxBy(
    scripts.filter(({ encoding }) => encoding === 'identity'),
    ({ transferBytes = 0 }) => transferBytes,
  );
  return requestFindings(scripts, pageUrl)
    .filter(({ rule }) => rule === 'uncompressed-text')
    .map((finding) => ({ ...finding, next: largest && inspectRequest(largest) }));
}

/** `profile` is the main thread's during the load. */
export function bloatFindings(page: Weighed, profile: ThreadProfile | undefined): Finding[] {
  const findings = [
    ...heavyCode(page, evaluationMs(page, profile)).map(
      ({ weight: _weight, subjects: _subjects, ...finding }) => finding,
    ),
    ...(isDevBuild(page) ? [] : [...duplicatedPackages(page), ...uncompressed(page)]),
  ];
  return [...findings.filter(isProblem), ...findings.filter((one) => !isProblem(one)).slice(0, MOST_REMARKS)];
}
