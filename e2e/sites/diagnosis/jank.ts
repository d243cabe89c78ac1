import { busyFunction, type Case } from './case.ts';

const HEAD =
  '<!doctype html><html lang="en"><meta charset="utf-8"><title>Jank</title><link rel="stylesheet" href="/site.css">';
const CLICK = [{ action: 'click', selector: '#go' }];
const SCROLL = [
  { action: 'scroll', text: 'down' },
  { action: 'scroll', text: 'down' },
];

const paragraphs = (count: number): string =>
  Array.from(
    { length: count },
    (_, index) => `<p><b>Entry ${index}</b> ${'of a ledger that wraps '.repeat(8)}<i>end</i></p>`,
  ).join('');

interface Twin {
  name: string;
  cause: RegExp[];
  steps?: Case['steps'];
  html: string;
  /** Each gives the file with the fault, or without it. */
  css?(fixed: boolean): string;
  js?(fixed: boolean): string;
}

/** A page with one fault, and the same DOM without it. */
function twins({ name, cause, steps, html, css = () => '', js = () => '' }: Twin): Case[] {
  return [false, true].map((fixed) => ({
    name: `jank: ${name}${fixed ? ', fixed' : ''}`,
    workflow: 'slow-jank',
    steps,
    cause: fixed ? undefined : cause,
    routes: () => ({
      '/': `${HEAD}<button id="go">Go</button>${html}<script src="/site.js"></script>`,
      '/site.css': css(fixed),
      '/site.js': js(fixed),
    }),
  }));
}

const SHELL = `<div class="shell"><aside id="drawer">Filters</aside><main>${paragraphs(1500)}</main></div>`;
const SHELL_CSS =
  '.shell { display: flex; }\nmain { flex: 1; }\naside { flex: none; width: 100px; background: #dde; }';
const onClick = (body: string): string => `const drawer = document.querySelector('#drawer');
document.querySelector('#go').addEventListener('click', function open() {
  ${body}
});`;

export const JANK: Case[] = [
  ...twins({
    name: 'width transition',
    cause: [/transition: width/, /site\.css:4\b/],
    steps: CLICK,
    html: SHELL,
    css: (fixed) => `${SHELL_CSS}
aside { transition: ${fixed ? 'transform' : 'width'} 1s; }
aside.open { ${fixed ? 'transform: translateX(300px)' : 'width: 400px'}; }`,
    js: () => onClick(`drawer.classList.add('open');`),
  }),
  ...twins({
    name: 'endless keyframes',
    cause: [/@keyframes breathe/, /margin-right/, /site\.css:6\b/],
    html: SHELL,
    css: (fixed) => `${SHELL_CSS}
aside { animation: breathe 1s infinite alternate; }
@keyframes breathe {
  to { ${fixed ? 'opacity: 0.2' : 'margin-right: 300px'}; }
}`,
  }),
  ...twins({
    name: 'Web Animation',
    cause: [/animate\(\)/, /width/, /site\.js:3\b/],
    steps: CLICK,
    html: SHELL,
    css: () => SHELL_CSS,
    js: (fixed) => onClick(`drawer.animate({ ${fixed ? "translate: '300px'" : "width: '400px'"} }, 1000);`),
  }),
  ...twins({
    name: 'script animation',
    cause: [/width/, /slide/, /site\.js:6\b/],
    steps: CLICK,
    html: SHELL,
    css: () => `${SHELL_CSS}\naside { will-change: transform; }`,
    js: (fixed) =>
      onClick(`const start = performance.now();
  requestAnimationFrame(function slide() {
    const px = Math.min(300, (performance.now() - start) * 0.3);
    ${fixed ? "drawer.style.transform = 'translateX(' + px + 'px)'" : "drawer.style.width = 100 + px + 'px'"};
    if (px < 300) requestAnimationFrame(slide);
  });`),
  }),
  ...twins({
    name: 'scroll listener',
    cause: [/scroll listener/i, /measureDepth/, /site\.js:1\b/],
    steps: SCROLL,
    html: paragraphs(200),
    js: (fixed) => `${busyFunction('measureDepth', 30)}
addEventListener('${fixed ? 'pagehide' : 'scroll'}', function onScroll() { measureDepth(); });`,
  }),
  ...twins({
    name: 'wheel listener',
    cause: [/wheel listener/i, /zoomMap/],
    steps: SCROLL,
    html: paragraphs(200),
    js: (fixed) => `${busyFunction('zoomMap', fixed ? 0 : 35)}
addEventListener('wheel', zoomMap, { passive: false });`,
  }),
  ...twins({
    name: 'frame loop',
    cause: [/requestAnimationFrame loop/, /moveParticles/, /site\.js:1\b/],
    html: '<canvas></canvas>',
    js: (fixed) => `${busyFunction('moveParticles', fixed ? 1 : 30)}
const pen = document.querySelector('canvas').getContext('2d');
requestAnimationFrame(function draw(at) {
  moveParticles();
  pen.clearRect(0, 0, 300, 150);
  pen.fillRect((at / 10) % 300, 40, 20, 20);
  requestAnimationFrame(draw);
});`,
  }),
  ...twins({
    name: 'thrashing on scroll',
    cause: [/Layout thrashing/, /site\.js:4\b/],
    steps: SCROLL,
    html: paragraphs(120),
    js: (fixed) => `const cards = [...document.querySelectorAll('p')];
addEventListener('scroll', function indent() {
  for (const [index, card] of cards.entries()) {
    const top = ${fixed ? 'index * 40 - depth' : 'card.getBoundingClientRect().top'};
    card.style.${fixed ? 'translate' : 'paddingLeft'} = (Math.abs(top) % 37) + 'px';
  }
  depth += 10;
});
let depth = 0;`,
  }),
  ...twins({
    name: 'variable on the root',
    cause: [/--depth/, /restyles/, /site\.js:3\b/],
    steps: SCROLL,
    html: `<div id="bar"></div>${paragraphs(4000)}`,
    css: () =>
      '#bar { position: fixed; inset: 0 0 auto; height: 4px; background: red; scale: var(--depth, 0) 1; }',
    js: (fixed) => `addEventListener('scroll', function showDepth() {
  const depth = scrollY / 2000;
  ${fixed ? "document.querySelector('#bar')" : 'document.documentElement'}.style.setProperty('--depth', depth);
});`,
  }),
  ...twins({
    name: 'shadow keyframes',
    cause: [/box-shadow/, /site\.css:4\b/],
    html: '<div class="tile"></div>'.repeat(400),
    css: (
      fixed,
    ) => `.tile { display: inline-block; width: 50px; height: 30px; border-radius: 9px; background: teal; }
.tile${fixed ? ':first-of-type' : ''} { animation: glow 1s infinite alternate; }
@keyframes glow {
  to { ${fixed ? 'opacity: 0.2' : 'box-shadow: 0 0 60px 20px teal'}; }
}`,
  }),
  ...twins({
    name: 'blur over the page',
    cause: [/backdrop-filter/, /site\.css:2\b/],
    steps: SCROLL,
    html: `${'<div class="glass"></div>'.repeat(6)}${paragraphs(200)}`,
    css: (fixed) => `.glass { position: fixed; inset: 0; pointer-events: none; }
.glass { ${fixed ? 'color: red' : 'backdrop-filter: blur(40px)'}; }`,
  }),
];

function built(place: RegExp, ending: string): Case {
  return {
    name: 'jank: built styles',
    steps: [...CLICK, { action: 'wait', ms: 1200 }],
    cause: [/transition: all/, /width/, place],
    routes: () => ({
      '/': `${HEAD}<button id="go">Go</button>${SHELL}<script src="/site.js"></script>`,
      '/site.css': `._moving_k3x9_4{transition:all 1s}._wide_k3x9_7{width:400px}${SHELL_CSS.replaceAll('\n', '')}${ending}`,
      '/site.css.map': JSON.stringify({
        version: 3,
        sources: ['styles/drawer.less'],
        names: [],
        mappings: 'AAWA',
      }),
      '/site.js': onClick(`drawer.className = '_moving_k3x9_4 _wide_k3x9_7';
  drawer.ontransitionend = () => drawer.classList.remove('_moving_k3x9_4');`),
    }),
  };
}

/** A minified CSS module, whose class is on the element only while it moves. */
export const BUILT_STYLES = {
  source: '.tip { transition: all 1s; }\n\n// While it slides\n.moving {\n  transition: all $slow;\n}\n',
  unmapped: built(/src\/Drawer\.module\.scss:5\b/, ''),
  mapped: built(/styles\/drawer\.less:12\b/, '\n/*# sourceMappingURL=site.css.map */'),
};

/** A page that counts its own missed frames while the compositor scrolls on, which Chrome does not call dropped. */
export const COUNTED_FRAMES: Case = {
  name: 'jank: counted frames',
  steps: SCROLL,
  routes: () => ({
    '/': `<!doctype html><title>Counted</title>${paragraphs(200)}<script>
${busyFunction('measureDepth', 40)}
var { animate } = Element.prototype, missed = 0, scrolledAt = -1000, last, isCounting = false;
function count(at) {
  if (last) missed += Math.max(0, Math.round((at - last) / (1000 / 60)) - 1);
  isCounting = performance.now() - scrolledAt < 200;
  last = isCounting && at;
  if (isCounting) requestAnimationFrame(count);
}
addEventListener('scroll', () => {
  measureDepth();
  scrolledAt = performance.now();
  if (!isCounting) requestAnimationFrame(count);
  isCounting = true;
});
</script>`,
  }),
};
