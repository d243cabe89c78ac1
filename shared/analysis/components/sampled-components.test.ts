import { expect, test } from 'vitest';
import { ProfileBuilder, ROOT } from '../../model/cpu/thread-profile.ts';
import { sampleComponents } from './sampled-components.ts';

test.each([
  ['Svelte', 'src/Orders.svelte', 'each'],
  ['Angular', 'http://localhost/main.js', 'Orders_For_3_Template'],
  ['Lit', 'src/Orders.js', 'render'],
  ['Solid', 'src/pages.tsx', 'Orders'],
])('time under a component of %s is its own, and is placed where it was spent', (_, url, functionName) => {
  const builder = new ProfileBuilder();
  const total = { url: 'src/money.js', line: 7, functionName: 'total' };
  const library = { url: 'node_modules/big.js/big.js', line: 1, functionName: 'plus' };
  const component = builder.node(ROOT, { url, line: 2, functionName });
  builder.sample(component, 0, 5);
  builder.sample(builder.node(builder.node(component, total), library), 5, 40);
  builder.sample(builder.node(ROOT, library), 45, 3);
  expect(sampleComponents(builder.build({ name: 'Main thread', sampled: true }))).toMatchObject({
    components: [{ name: 'Orders', ms: 45, location: total }],
    otherMs: 3,
  });
});
