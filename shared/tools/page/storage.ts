import { z } from 'zod';
import { bytes, plural } from '../../base/units.ts';
import type { Column } from '../../report/report.ts';
import { defineTool } from '../tool.ts';

const TITLES = { local: 'Local storage', session: 'Session storage', cookies: 'Cookies' };

export const storageTool = defineTool({
  name: 'pen_storage',
  title: 'Storage and cookies',
  description: "This page's local or session storage or cookies, largest first.",
  details: 'Cookie values, and stored values that look like credentials, are masked.',
  schema: z.strictObject({
    type: z.enum(['local', 'session', 'cookies']).default('local'),
    filter: z.string().optional(),
  }),
  annotations: { readOnlyHint: true },
  openEnded: true,
  async run({ type, filter = '' }, context) {
    const page = await context.browser.page();
    const all = await page.collect.readStorage({ type });
    const entries = all
      .filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()))
      .sort((a, b) => b.sizeBytes - a.sizeBytes);
    const totalBytes = entries.reduce((sum, entry) => sum + entry.sizeBytes, 0);
    // Whatever sits under the key `cookieValue` is masked.
    const valueKey = type === 'cookies' ? 'cookieValue' : 'value';
    const columns: Column[] = [
      { key: 'name', label: 'Name', maxChars: 80 },
      { key: 'sizeBytes', label: 'Size', unit: 'bytes' },
      { key: valueKey, label: 'Value', maxChars: 100 },
      ...(type === 'cookies' ? [{ key: 'attributes', label: 'Attributes' }] : []),
    ];
    return {
      kind: 'storage',
      title: TITLES[type],
      pageUrl: page.info.url,
      metrics: { entries: entries.length, totalBytes },
      summary: [
        `${plural(entries.length, 'entry', 'entries')}${filter ? ` of ${all.length}` : ''}, ${bytes(totalBytes)}.`,
      ],
      sections: [
        {
          type: 'table',
          columns,
          rows: entries.map(({ value, ...entry }) => ({ ...entry, [valueKey]: value })),
        },
      ],
    };
  },
});
