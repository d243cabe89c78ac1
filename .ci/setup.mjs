// Makes a fresh clone ready to run: packages, the build and a browser. It uses Node alone, as nothing is installed yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const forTests = process.argv.includes('--tests');
const canUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');

/** Output goes to stderr, so that stdout holds only what the caller came for. */
function run(command, args, timeout) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const shell = process.platform === 'win32';
  return spawnSync(command, args, { stdio: ['ignore', 2, 2], shell, env, timeout }).status === 0;
}

function stop(message) {
  console.error(message);
  process.exit(2);
}

function packagesAreCurrent() {
  const read = (file) => JSON.parse(readFileSync(file, 'utf8'));
  const { packages } = read('package-lock.json');
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    return (
      existsSync(`${folder}/package.json`) &&
      read(`${folder}/package.json`).version === packages[folder].version
    );
  });
}

function aptInstall(...names) {
  return (
    canUseApt &&
    run('apt-get', ['update', '-qq']) &&
    run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', ...names])
  );
}

async function ensureBrowser() {
  const { findBrowser } = await import('../dist/bridge/find-browser.js');
  const find = () => {
    try {
      return findBrowser(process.env.PEN_BROWSER || undefined);
    } catch (error) {
      return process.env.PEN_BROWSER ? stop(error.message) : undefined;
    }
  };
  // A downloaded browser may lack system libraries. On Windows, --version would open a window.
  const starts = (browser = find()) =>
    browser && (process.platform !== 'linux' || spawnSync(browser, ['--version']).status === 0);
  if (starts()) return;
  console.error('No browser found; getting one.');
  if (run('npx', ['playwright', 'install', 'chromium', '--no-shell'], 180_000) && starts()) return;
  if (aptInstall('chromium', 'fonts-liberation') && starts()) return;
  stop(
    'Could not get a browser. Install Chrome, Chromium or Edge (on Debian: sudo apt-get install chromium), or set PEN_BROWSER to one.',
  );
}

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19))
  stop(`PEN needs Node 20.19 or later; this is ${process.version}.`);
if (!packagesAreCurrent() && !run('npm', ['ci', '--include=dev', '--ignore-scripts', '--loglevel=error']))
  stop('npm ci failed; see above.');
if (!run('npm', ['run', '--silent', 'build'])) stop('The build failed; see above.');
await ensureBrowser();
// The tests of Chrome's own prompts need a display and a way to click; without them they skip, and say so.
if (forTests && !(existsSync('/usr/bin/Xvfb') && existsSync('/usr/bin/xdotool')))
  aptInstall('xvfb', 'xdotool');
