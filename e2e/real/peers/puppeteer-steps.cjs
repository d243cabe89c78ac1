// The case that the benchmark passes to a peer's scenario, and its steps in Puppeteer.
const { setTimeout: delay } = require('node:timers/promises');

const subject = JSON.parse(process.env.PEN_CASE);

async function runSteps(page, steps) {
  for (const { action, selector, text, ms } of steps) {
    if (action === 'click') await page.locator(selector).click();
    else if (action === 'type') await page.type(selector, text);
    else if (selector || text) await page.waitForSelector(selector ?? `::-p-text(${text})`);
    else await delay(ms);
  }
}

module.exports = { subject, runSteps };
