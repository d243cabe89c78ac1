import { expect, test } from 'vitest';
import { buildOf } from './build.ts';
import { isDevOnly, isPassThrough } from './code-owner.ts';
import { ownerOf } from './owner.ts';
import { thirdPartyOf } from './third-party.ts';

const PAGE = 'http://localhost:3000';
const owner = (code: Parameters<typeof ownerOf>[1]): string =>
  Object.values(ownerOf({ pageUrl: `${PAGE}/` }, code)).join(' ');

test.each([
  ['src/lib/chart.js', 'user'],
  ['src/vendor/list.ts', 'user'],
  [`${PAGE}/js/app.min.js`, 'user'],
  [`${PAGE}/js/app-1.2.3.js`, 'user'],
  [`${PAGE}/src/plugins/echarts.js`, 'user'],
  [`${PAGE}/js/chart.js`, 'user'],
  ['http://localhost:5173/assets/index-hnD-lqvc.js', 'user'],
  ['node_modules/a/node_modules/@b/c/index.js', 'package @b/c'],
  [
    'node_modules/.pnpm/@mui+material@7.1.0_react@19.1.0/node_modules/@mui/material/a.js',
    'package @mui/material 7.1.0',
  ],
  [
    '.yarn/cache/lodash-npm-4.17.21-6382451519-eb835a2e51.zip/node_modules/lodash/a.js',
    'package lodash 4.17.21',
  ],
  [`${PAGE}/node_modules/.vite/deps/@mui_icons-material.js?v=1`, 'package @mui/icons-material'],
  [`${PAGE}/node_modules/.vite/deps/chart__js_auto.js?v=1`, 'package chart.js'],
  [`${PAGE}/node_modules/.vite/deps/react-markdown.js`, 'package react-markdown'],
  [`${PAGE}/node_modules/.vite/deps/react-dom_client.js?v=1`, 'framework react-dom'],
  [`${PAGE}/node_modules/.vite/deps/chunk-ABCD1234.js`, 'package dependencies'],
  [`${PAGE}/node_modules/.vite/deps/createSvgIcon-DeVM_Te8.js`, 'package dependencies'],
  [`${PAGE}/@fs/app/.angular/cache/19/app/vite/deps/@angular_core.js`, 'framework @angular/core'],
  ['webpack-internal:///(app-pages-browser)/./node_modules/dayjs/dayjs.min.js', 'package dayjs'],
  ['node_modules/next/dist/compiled/react-dom/cjs/react-dom-client.production.js', 'framework react-dom'],
  [`${PAGE}/_next/static/chunks/node_modules_next_dist_client_0eb3my-z57ggn._.js`, 'framework next'],
  [
    `${PAGE}/_next/static/chunks/node_modules_%40tanstack_query-core_1r9vbqwj2323d._.js`,
    'package @tanstack/query-core',
  ],
  [`${PAGE}/_next/static/chunks/node_modules_highlight_js_es_index_0_kodyrrtew82.js`, 'package highlight.js'],
  [`${PAGE}/_next/static/chunks/node_modules_0_kodyrrtew82._.js`, 'package dependencies'],
  ['[turbopack]/browser/runtime/base/runtime-base.ts', 'bundler Next.js'],
  ['webpack/bootstrap', 'bundler webpack'],
  [`${PAGE}/@vite/client`, 'dev-server Vite'],
  [
    `${PAGE}/_next/static/chunks/node_modules_next_dist_compiled_next-devtools_index_0.js`,
    'dev-server Next.js',
  ],
  ['https://cdn.jsdelivr.net/npm/chart.js@4.4.1/dist/chart.umd.js', 'package chart.js 4.4.1'],
  ['https://unpkg.com/vue@3/dist/vue.global.js', 'framework vue 3'],
  ['https://cdnjs.cloudflare.com/ajax/libs/d3/7.8.5/d3.min.js', 'package d3 7.8.5'],
  ['https://code.jquery.com/jquery-3.7.1.min.js', 'package jquery 3.7.1'],
  [`${PAGE}/vendor/datatables/jquery.dataTables.min.js`, 'package datatables'],
  [`${PAGE}/static/swagger-ui-bundle.js`, 'package swagger-ui'],
  [`${PAGE}/js/chunk-vendors.1a2b3c4d.js`, 'package dependencies'],
  ['https://www.googletagmanager.com/gtm.js?id=1', 'third-party Google Tag Manager'],
  ['chrome-extension://abc/content.js', 'browser'],
])('%s belongs to: %s', (path, expected) => expect(owner(path)).toBe(expected));

test('a mapped frame goes by its source, unless a library or a third party served it', () => {
  const mapped = (url: string, script: string) =>
    owner({ url, line: 1, generated: { url: script, line: 1, column: 1 } });
  expect(mapped('src/cart.ts', `${PAGE}/js/vendor.1a2b3c4d.js`)).toBe('user');
  expect(mapped('src/index.ts', 'https://unpkg.com/tippy@6.0.0/dist/a.js')).toBe('package tippy 6.0.0');
  expect(mapped('node_modules/preact/a.js', 'https://widget.example/w.js')).toBe(
    'third-party widget.example',
  );
  expect(owner({ url: '', functionName: 'sort' })).toBe('browser');
});

test.each([
  ['https://shop.example.co.uk/', 'https://static.example.co.uk/a.js', undefined],
  ['https://shop.example.co.uk/', 'https://other.co.uk/a.js', 'other.co.uk'],
  ['https://mine.vercel.app/', 'https://theirs.vercel.app/a.js', 'theirs.vercel.app'],
  ['https://bookshop.com/', 'https://cdn.bookshopassets.net/a.js', undefined],
  ['https://bookshop.com/', 'https://d1abc.cloudfront.net/_next/static/chunks/a.js', undefined],
  ['https://bookshop.com/', 'https://bookshop.zendesk.com/a.js', 'ZenDesk'],
  ['http://localhost:3000/', 'http://localhost:8080/a.js', undefined],
  ['http://localhost:3000/', 'http://127.0.0.1:3000/tag.js', '127.0.0.1:3000'],
])('on %s, the third party of %s is %s', (pageUrl, url, expected) =>
  expect(thirdPartyOf({ pageUrl }, url)).toBe(expected),
);

test("a dev server on another host is the page's own, and a widget's bundle is not", () => {
  const dev = { pageUrl: 'http://shop.test/', requests: [{ url: 'http://[::1]:5173/@vite/client' }] };
  expect(thirdPartyOf(dev, 'http://[::1]:5173/resources/js/app.js')).toBeUndefined();
  const built = {
    pageUrl: 'https://shop.com/',
    requests: [{ url: 'https://shop.com/assets/index-AbCd1234.js' }],
  };
  expect(thirdPartyOf(built, 'https://chat.example/assets/index-ZyXw9876.js')).toBe('chat.example');
});

test.each([
  [['/@vite/client', '/src/main.jsx', '/@react-refresh'], 'Vite', true],
  [['/assets/index-hnD-lqvc.js'], 'Vite', false],
  [['/_next/static/chunks/%5Bturbopack%5D_browser_dev_hmr-client_0e._.js'], 'Next.js', true],
  [['/_next/static/chunks/main-app.js?v=1'], 'Next.js', true],
  [['/_next/static/chunks/main-app-0123456789abcdef.js'], 'Next.js', false],
  [['/@vite/client', '/.svelte-kit/generated/client/app.js'], 'SvelteKit', true],
  [['/_app/immutable/entry/start.AbCd1234.js'], 'SvelteKit', false],
  [['/@vite/client', '/@fs/a/.angular/cache/19/a/vite/deps/rxjs.js'], 'Angular', true],
  [['/main-ABCD1234.js'], 'Angular', false],
  [['/vendors-node_modules_a_js.js'], 'webpack', true],
  [['/static/js/main.1a2b3c4d.js'], 'webpack', false],
  [['/app.js'], undefined, false],
])('%j is built by %s (development: %s)', (paths, name, development) => {
  const build = buildOf({ requests: paths.map((path) => ({ url: PAGE + path })) });
  expect([build.tool?.name, build.development]).toEqual([name, development]);
});

test('a development bundle with a plain name is known by the sources that ran', () => {
  const generated = { url: `${PAGE}/bundle.js`, line: 1, column: 1 };
  const ran = (url: string) =>
    buildOf({ requests: [], profile: { frames: [{ url, generated }] } }).development;
  expect(ran('node_modules/react-dom/cjs/react-dom-client.development.js')).toBe(true);
  expect(ran('node_modules/react-dom/cjs/react-dom-client.production.js')).toBe(false);
});

test("a function counts as pass-through only in its framework's own code", () => {
  const frame = (url: string, functionName: string) => ({ url, functionName, line: 1 });
  expect(isPassThrough(frame('node_modules/@vue/runtime-core/a.js', 'flushJobs'))).toBe(true);
  expect(isPassThrough(frame('node_modules/@vue/reactivity/a.js', 'notify'))).toBe(false);
  expect(isPassThrough(frame('src/jobs.js', 'flushJobs'))).toBe(false);
  expect(isDevOnly(frame('node_modules/react-dom/a.js', 'logComponentRender'))).toBe(true);
});

test("a source that a library's own map marks as ignored is that library's", () => {
  const generated = { url: `${PAGE}/m/monaco-editor/min/vs/editor/editor.main.js`, line: 1, column: 1 };
  const frame = { url: 'vs/base/common/map.ts', line: 220, ignored: true, generated };
  expect(ownerOf({ pageUrl: PAGE }, frame)).toEqual({ kind: 'package', name: 'monaco-editor' });
});

test.each([
  ['/lib/leaflet/dist/leaflet.js', 'lib/leaflet/src/map/Map.js', 'package'],
  ['/js/bootstrap.bundle.min.js', 'js/src/dom/data.js', 'package'],
  ['/dist/widget.umd.js', 'src/widget.js', 'user'],
])('%s mapped to %s is of a %s', (script, url, kind) => {
  const generated = { url: PAGE + script, line: 1, column: 1 };
  expect(ownerOf({ pageUrl: PAGE }, { url, line: 1, generated }).kind).toBe(kind);
});
