import { maxBy } from '../../../base/collections.ts';
import { isDevBuild } from '../../../model/owners/build.ts';
import type { Finding } from '../../../report/report.ts';
import { requestFindings } from '../../network/findings.ts';
import { isProblem } from '../conclude.ts';
import { nameOf, nameSome } from '../naming.ts';
import { inspectRequest } from '../next-calls.ts';
import { WARNING } from '../thresholds.ts';
import { heavyCode } from './heavy-code.ts';
import type { Weighed } from './packages.ts';

const LEAST_DUPLICATE_BYTES = 20_000;
const MOST_REMARKS = 3;

function duplicatedPackages(page: Weighed): Finding[] {
  const duplicates = (page.weights?.duplicates ?? []).filter(
    ({ wastedBytes }) => wastedBytes >= LEAST_DUPLICATE_BYTES,
  );
  return duplicates.map(({ source, scripts, wastedBytes }) => ({
    rule: 'duplicated-package',
    severity: wastedBytes >= WARNING.duplicateBytes ? 'warning' : 'info',
    title: `${source} is bundled more than once`,
    costBytes: wastedBytes,
    evidence: [`Copies of the same files are in ${nameSome(scripts.map((url) => nameOf(page, url)))}.`],
    fix: 'Have all that need it agree on one version (npm explain, npm dedupe), and put it in one shared chunk.',
    next: { tool: 'pen_list_sources', args: { filter: source } },
  }));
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

export function bloatFindings(page: Weighed): Finding[] {
  const findings = [
    ...heavyCode(page).map(({ weight: _weight, subjects: _subjects, ...finding }) => finding),
    ...(isDevBuild(page) ? [] : [...duplicatedPackages(page), ...uncompressed(page)]),
  ];
  return [...findings.filter(isProblem), ...findings.filter((one) => !isProblem(one)).slice(0, MOST_REMARKS)];
}
