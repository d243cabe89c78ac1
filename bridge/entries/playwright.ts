import type { PenExpect, PenTest } from '../frontends/playwright/api.ts';
import { createTestAndExpect } from '../frontends/playwright/fixtures.ts';

export type { Finding, Report } from '../../shared/report/report.ts';
export type * from '../frontends/playwright/api.ts';

const created = createTestAndExpect();

/** Playwright's `test`, with the PEN extension in its browser and a `pen` fixture. */
export const test: PenTest = created.test;

/** Playwright's `expect`, with `toMeetBudget` and `toLeak`. */
export const expect: PenExpect = created.expect;
