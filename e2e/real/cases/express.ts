import { at, click, type Project, SCROLL } from '../case.ts';

const modes = ['prod'];
const ARTICLE = { modes, path: '/', ready: '#open' };
const SITE = 'public/site.js';

/** A site rendered on the server by Express and EJS, with Bootstrap and jQuery. */
export const express: Project = {
  name: 'express',
  modes: { prod: { start: ['server.js', 'PORT'] } },
  cases: [
    { name: 'article', kind: 'load', ...ARTICLE, isPhone: true },
    { name: 'article-scroll', kind: 'jank', ...ARTICLE, steps: SCROLL },
    {
      name: 'blocking-script',
      kind: 'load',
      ...ARTICLE,
      path: '/offers',
      fault: {
        cause: 'A script in the head takes 900 ms to arrive, and nothing paints before it.',
        names: [/consent\.js/],
        fix: [['views/layout.ejs', '<script src="/consent.js">', '<script async src="/consent.js">']],
        metric: 'lcpMs',
      },
    },
    {
      name: 'redirects',
      kind: 'load',
      ...ARTICLE,
      path: '/today',
      fault: {
        cause: 'Two slow redirects come before the document.',
        names: [/redirect/i, /\/today|\/edition/],
        fix: [
          [
            'server.js',
            "app.get('/today',",
            "app.get('/today', (_, response) => response.render('layout', { page: 'article' }));\napp.get('/today',",
          ],
        ],
        metric: 'lcpMs',
      },
    },
    {
      name: 'oversized-image',
      kind: 'load',
      ...ARTICLE,
      path: '/travel',
      isPhone: true,
      fault: {
        cause: 'The cover is a photo of over a megabyte, shown 380 pixels wide.',
        names: [/post-bg\.jpg/],
        fix: [['views/layout.ejs', 'post-bg.jpg', 'post-sample-image.jpg']],
        metric: 'lcpMs',
      },
    },
    {
      name: 'jquery-handler',
      kind: 'leak',
      ...ARTICLE,
      steps: [click('#open'), click('#close')],
      fault: {
        cause: 'Each opening adds a jQuery handler to the document, which keeps its list.',
        names: [at(SITE, 'function showComments')],
        fix: [[SITE, '$(panel).empty();', "$(panel).empty();\n$(document).off('keyup');"]],
        metric: 'heapBytesPerRound',
      },
    },
    {
      name: 'bootstrap-tooltip',
      kind: 'leak',
      ...ARTICLE,
      steps: [click('#share'), click('#close')],
      fault: {
        cause: "Tooltips are never disposed, so Bootstrap's map of instances keeps their elements.",
        names: [at(SITE, 'function showSharing')],
        fix: [
          [
            SITE,
            'function closePanel() {',
            'function closePanel() {\nfor (const link of panel.children) bootstrap.Tooltip.getInstance(link)?.dispose();',
          ],
        ],
        metric: 'heapBytesPerRound',
      },
    },
  ],
};
