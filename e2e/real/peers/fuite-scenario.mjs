import { runSteps, subject } from './puppeteer-steps.cjs';

export const setup = (page) => page.waitForSelector(subject.ready);
export const iteration = (page) => runSteps(page, subject.steps);
