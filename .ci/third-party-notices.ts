import { readdirSync, readFileSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { normalizePath, type Plugin, type Rolldown } from 'vite';

const NOTICES_FILE = 'THIRD-PARTY-NOTICES.txt';
const LICENCE_FILE = /^(?:licen[cs]e|copying|notice|third.?party.?notice)(?!.*\.(?:[cm]?js|ts|map|json)$)/i;
const PACKAGE_FOLDER = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/;
const RULE = '='.repeat(80);

/** The licence files between a bundled file and its package's top, as a package may hold copies of others. */
function licenceFiles(packageFolder: string, bundled: string[]): string[] {
  const folders = new Set([packageFolder]);
  for (const file of bundled)
    for (
      let folder = posix.dirname(file);
      folder.length > packageFolder.length;
      folder = posix.dirname(folder)
    )
      folders.add(folder);
  return [...folders].sort().flatMap((folder) =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
      .map((entry) => `${folder}/${entry.name}`),
  );
}

interface BundledPackage {
  name: string;
  version: string;
  license: string;
  files: string[];
  texts: string[];
}

const read = (file: string): string => readFileSync(file, 'utf8');

function readPackage(folder: string, files: string[]): BundledPackage {
  const { name, version, license } = JSON.parse(read(`${folder}/package.json`));
  const texts = licenceFiles(folder, files).map(
    (file) => `--- ${posix.relative(folder, file)}\n\n${read(file).trim()}`,
  );
  return { name, version, license, files, texts };
}

/** Puppeteer ships no licence file: it names its licence at the top of each source. */
function withoutLicenceFile({ name, license, files }: BundledPackage, all: BundledPackage[]): string {
  const copyrights = new Set(files.flatMap((file) => /Copyright .*/.exec(read(file))?.[0] ?? []));
  const other = all.find((candidate) => candidate.license === license && candidate.texts.length > 0);
  if (!other || copyrights.size === 0) throw new Error(`${name} is bundled, but has no licence to pass on.`);
  return [...copyrights, `The text of ${license} is given under ${other.name} in this file.`].join('\n');
}

function noticesOf(files: string[]): string {
  const packageOf = (file: string): string => PACKAGE_FOLDER.exec(file)?.[0] ?? '';
  const packages = [...new Set(files.map(packageOf))]
    .filter(Boolean)
    .sort()
    .map((folder) =>
      readPackage(
        folder,
        files.filter((file) => packageOf(file) === folder),
      ),
    );
  const notices = packages.map((bundled) => {
    const { name, version, license, texts } = bundled;
    const heading = `${name} ${version} (${license})\nSource: npm pack ${name}@${version}`;
    return `${heading}\n\n${texts.join('\n\n') || withoutLicenceFile(bundled, packages)}`;
  });
  const introduction = 'The files in this folder hold code from these packages, each under its own licence.';
  return `${[introduction, ...notices].join(`\n\n${RULE}\n`)}\n`;
}

/**
 * `plugin` writes the licences of all that a build bundles beside its output. Vite's own `build.license` sees neither
 * copied files nor workers, which are builds of their own and need `workerPlugin`.
 */
export function thirdPartyNotices(): { plugin: Plugin; workerPlugin(): Plugin } {
  const files = new Set<string>();
  const collect = (bundle: Rolldown.OutputBundle): void => {
    for (const output of Object.values(bundle))
      for (const id of output.type === 'chunk' ? output.moduleIds : output.originalFileNames)
        if (!id.startsWith('\0')) files.add(normalizePath(resolve(id.replace(/\?.*/, ''))));
  };
  const name = 'third-party-notices';
  return {
    workerPlugin: () => ({ name, generateBundle: (_options, bundle) => collect(bundle) }),
    plugin: {
      name,
      generateBundle(_options, bundle) {
        collect(bundle);
        this.emitFile({ type: 'asset', fileName: NOTICES_FILE, source: noticesOf([...files]) });
      },
    },
  };
}
