import { describe, expect, it } from 'vitest';
import { FakeSnapshot } from '../../../model/heap/fake-snapshot.ts';
import { otherPaths } from '../views/retainers.ts';
import { formatPath } from './path.ts';
import { groupByPath } from './path-groups.ts';
import { retainerPath } from './retainer-path.ts';

const pageUrl = 'https://example.test/';
const pathTo = (fake: FakeSnapshot, node: number) =>
  formatPath(retainerPath(fake.toGraph(), node), { pageUrl });

function closure(fake: FakeSnapshot, name: string, line: number, variable: string, held: number): number {
  const fn = fake.add(name, 32, { type: 'closure', line });
  fake.link(
    fake.link(fn, 'context', fake.add('system / Context', 16), 'internal'),
    variable,
    held,
    'context',
  );
  return fn;
}

function list(fake: FakeSnapshot, length: number): number[] {
  const links = Array.from({ length }, () => fake.add('Link', 8, { line: 2 }));
  for (const [at, link] of links.entries())
    fake.link(links[at - 1] ?? fake.window, at > 0 ? 'next' : 'head', link);
  return links;
}

describe('retainer paths', () => {
  it("name the WeakMap as well as the key of a WeakMap's value", () => {
    const fake = new FakeSnapshot();
    const map = fake.link(fake.window, 'deps', fake.add('WeakMap', 1));
    const table = fake.link(map, 'table', fake.add('', 10, { type: 'array' }), 'internal');
    const app = fake.link(fake.link(fake.window, 'app', fake.add('App', 1)), 'state', fake.add('State', 1));
    const value = fake.add('Map', 100);
    fake.linkWeakly(table, fake.link(app, 'starred', fake.add('Set', 1)), value);
    expect(pathTo(fake, value)).toContain(
      'State.starred → value for this Set in the WeakMap at window.deps → Map',
    );
  });

  it('read like code, with tables folded away', () => {
    const fake = new FakeSnapshot();
    const map = fake.link(fake.window, 'cache', fake.add('Map', 8));
    const table = fake.link(map, 'table', fake.add('', 8, { type: 'array' }), 'internal');
    const order = fake.link(table, '5', fake.add('Order', 8), 'internal');
    const items = fake.link(order, 'items', fake.add('Array', 8));
    const note = fake.link(fake.link(items, 3, fake.add('Item', 8)), 'gift note', fake.add('Note', 8));
    expect(pathTo(fake, note)).toBe(
      'window.cache → Map entry → Order.items → Array[3] → Item["gift note"] → Note',
    );
  });

  it("name the listener, the function's place and the captured variable", () => {
    const fake = new FakeSnapshot();
    const state = fake.add('State', 8);
    let holder = fake.link(fake.window, 'button', fake.add('<button id="go">', 8, { type: 'native' }));
    for (const name of ['blink::EventTargetData', 'EventListener', 'V8EventListener'])
      holder = fake.link(holder, 1, fake.add(name, 8, { type: 'native' }));
    fake.link(holder, 1, closure(fake, 'onClick', 12, 'state', state));
    expect(pathTo(fake, state)).toBe(
      'window.button → <button#go> listener → closure onClick (/app.js:12) captures state → State',
    );
  });

  it('prefer a longer path in the page to one from the console or compiled code', () => {
    const fake = new FakeSnapshot();
    const [held, logged, inlined] = ['Held', 'Logged', 'Inlined'].map((name) => fake.add(name, 8));
    const code = fake.link(fake.window, 'code', fake.add('', 8, { type: 'code' }), 'internal');
    for (const node of [held, logged]) fake.link(fake.handles, '3 / DevTools console', node, 'internal');
    for (const node of [held, inlined]) fake.link(code, '1', node, 'internal');
    fake.link(fake.link(fake.link(fake.window, 'a', fake.add('A', 8)), 'b', fake.add('B', 8)), 'c', held);
    expect(pathTo(fake, held)).toBe('window.a → A.b → B.c → Held');
    expect(pathTo(fake, logged)).toBe('(DevTools console) → Logged');
    expect(retainerPath(fake.toGraph(), inlined).heldBy).toBe('engine');
  });

  it('stay short along a long list, whose links are one group', () => {
    const fake = new FakeSnapshot();
    const links = list(fake, 30_000);
    const graph = fake.toGraph();
    expect(formatPath(retainerPath(graph, links[5]))).toBe('window.head → Link.next ×5 → Link');
    expect(formatPath(retainerPath(graph, links[29_999]))).toMatch(
      /^window.head → Link.next ×\d+ → … 29,\d+ references … → Link.next ×\d+ → Link$/,
    );
    expect(groupByPath(graph, links.toReversed())).toMatchObject([
      { example: links[0], retainedBytes: 240_000 },
    ]);
  });

  it('group by field and by function, not by index or dictionary key', () => {
    const fake = new FakeSnapshot();
    const rows: number[] = [];
    const row = (): number => rows[rows.push(fake.add('Row', 8, { line: 1 })) - 1];
    const [open, closed, handlers] = ['open', 'closed', 'handlers'].map((name) =>
      fake.link(fake.window, name, fake.add('Array', 8)),
    );
    const byId = fake.link(fake.window, 'byId', fake.add('Object', 8));
    for (let index = 0; index < 50; index++) fake.link(byId, 'k'.repeat(index + 1), row());
    for (let index = 0; index < 5; index++) fake.link(open, index, row());
    for (let index = 0; index < 4; index++) fake.link(closed, index, row());
    for (const [index, line] of [20, 20, 30].entries())
      fake.link(handlers, index, closure(fake, '', line, 'row', row()));
    const graph = fake.toGraph();
    const groups = groupByPath(graph, rows).map(
      ({ nodes, example }) =>
        `${nodes.length} ${formatPath(retainerPath(graph, example), { pageUrl, anyKey: true })}`,
    );
    expect(groups).toEqual([
      '50 window.byId → Object[*] → Row',
      '5 window.open → Array[*] → Row',
      '4 window.closed → Array[*] → Row',
      '2 window.handlers → Array[*] → closure (anonymous) (/app.js:20) captures row → Row',
      '1 window.handlers → Array[*] → closure (anonymous) (/app.js:30) captures row → Row',
    ]);
  });

  it("list an object's other holders, but not its own children", () => {
    const fake = new FakeSnapshot();
    const user = fake.link(fake.window, 'user', fake.add('User', 8));
    fake.link(fake.link(fake.window, 'session', fake.add('Session', 8)), 'user', user);
    fake.link(fake.link(user, 'profile', fake.add('Profile', 8)), 'owner', user);
    expect(otherPaths(fake.toGraph(), user, 10).map((path) => formatPath(path))).toEqual([
      'window.session → Session.user → User',
    ]);
  });
});
