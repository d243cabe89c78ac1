const { runSteps, subject } = require('./puppeteer-steps.cjs');

// memlab looks for what the action made and the way back left behind. The last click is the way back.
const { url, ready, steps } = subject;
const lastClick = steps.findLastIndex(({ action }) => action === 'click');
const turn = lastClick > 0 ? lastClick : steps.length;

module.exports = {
  url: () => url,
  setup: (page) => page.waitForSelector(ready),
  action: (page) => runSteps(page, steps.slice(0, turn)),
  back: (page) => runSteps(page, steps.slice(turn)),
};
