import type { ResourceKind } from '../../../../shared/model/leak/counters.ts';
import type { Hooks } from './hooks.ts';

/** The resources that one stack has asked for and not given back. */
export interface OpenResources {
  kind: ResourceKind;
  label: string;
  release: string;
  stack: string;
  count: number;
  bytes: number;
  delayMs?: number;
  /** When each is due, for timeouts. */
  dueInMs: number[];
}

export interface ResourceWatch {
  open(): OpenResources[];
  historyEntries(): number;
}

interface Entry extends Pick<OpenResources, 'kind' | 'label' | 'release' | 'stack' | 'delayMs'> {
  dueAt?: number;
  bytes?: number;
  /** It counts while this lives. */
  object?: WeakRef<object>;
  /** And while this is in the document. */
  target?: WeakRef<object>;
}

/**
 * The protocol lists no timers, observers, sockets, blob URLs or WebGL objects, so this notes them as they are made.
 * It keeps none of them alive. Runs in the page, so it uses nothing outside itself.
 */
export function watchResources(hooks: Hooks): ResourceWatch {
  const MIN_DELAY_MS = 30;
  const { after, prototypeOf } = hooks;
  const entries = new Map<unknown, Entry>();
  const idOf = new WeakMap<object, number>();
  let nextId = 0;
  let historyEntries = 0;

  /** A count of the page's objects does not meet one without a prototype. */
  const hide = <Own extends object>(own: Own): Own => Object.setPrototypeOf(own, null);
  const deref = (ref: WeakRef<object>): object | undefined => WeakRef.prototype.deref.call(ref);
  const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
  const read = (object: unknown, key: string): unknown => isObject(object) && Reflect.get(object, key);

  function open(id: unknown, entry: Omit<Entry, 'stack'>): void {
    entries.set(id, hide({ ...entry, stack: hooks.stack() }));
  }
  function openObject(object: unknown, entry: Omit<Entry, 'stack'>): void {
    if (!isObject(object) || entries.has(idOf.get(object))) return;
    idOf.set(object, ++nextId);
    open(nextId, { ...entry, object: hide(new WeakRef(object)) });
  }
  const close = (object: unknown): unknown => isObject(object) && entries.delete(idOf.get(object));

  for (const [kind, label, release] of [
    ['timeout', 'setTimeout', 'clearTimeout'],
    ['interval', 'setInterval', 'clearInterval'],
  ] as const) {
    after(globalThis, label, (_self, args, id) => {
      const delayMs = typeof args[1] === 'number' ? args[1] : 0;
      const dueAt = kind === 'timeout' ? performance.now() + delayMs : undefined;
      if (!dueAt || delayMs >= MIN_DELAY_MS) open(`timer ${id}`, { kind, label, release, delayMs, dueAt });
    });
    after(globalThis, release, (_self, args) => entries.delete(`timer ${args[0]}`));
  }

  after(globalThis, 'requestAnimationFrame', (_self, _args, id) => {
    const key = `frame ${id}`;
    open(key, {
      kind: 'animation-frame',
      label: 'requestAnimationFrame loop',
      release: 'cancelAnimationFrame',
    });
    requestAnimationFrame(hide(() => entries.delete(key)));
  });
  after(globalThis, 'cancelAnimationFrame', (_self, args) => entries.delete(`frame ${args[0]}`));

  for (const type of ['Mutation', 'Resize', 'Intersection', 'Performance']) {
    const label = `${type}Observer`;
    after(prototypeOf(label), 'observe', (self, [node]) => {
      const target = isObject(node) && type !== 'Performance' ? hide(new WeakRef(node)) : undefined;
      openObject(self, { kind: 'observer', label, release: 'disconnect', target });
    });
    after(prototypeOf(label), 'disconnect', close);
    after(prototypeOf(label), 'unobserve', (self, [node]) => {
      const target = entries.get(idOf.get(self))?.target;
      if (target && deref(target) === node) close(self);
    });
  }

  const connections = ['WebSocket', 'EventSource', 'BroadcastChannel', 'RTCPeerConnection', 'AudioContext'];
  for (const label of ['Worker', ...connections]) {
    const [kind, release] =
      label === 'Worker' ? (['worker', 'terminate'] as const) : (['connection', 'close'] as const);
    after(prototypeOf(label), release, close);
    after(globalThis, label, (made) => openObject(made, { kind, label, release }));
  }

  after(globalThis.URL, 'createObjectURL', (_self, [blob], url) => {
    const bytes = Number(read(blob, 'size')) || 0;
    open(url, { kind: 'blob-url', label: 'blob URL', release: 'URL.revokeObjectURL', bytes });
  });
  after(globalThis.URL, 'revokeObjectURL', (_self, [url]) => entries.delete(url));

  for (const owner of ['HTMLCanvasElement', 'OffscreenCanvas'])
    after(prototypeOf(owner), 'getContext', (canvas, [type]) =>
      openObject(canvas, { kind: 'canvas', label: `canvas (${type})`, release: '' }),
    );

  for (const context of ['WebGLRenderingContext', 'WebGL2RenderingContext'])
    for (const type of ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'Program', 'VertexArray']) {
      const entry = { kind: 'webgl', label: `WebGL${type}`, release: `delete${type}` } as const;
      after(prototypeOf(context), `create${type}`, (_self, _args, made) => openObject(made, entry));
      after(prototypeOf(context), entry.release, (_self, [made]) => close(made));
    }

  after(prototypeOf('History'), 'pushState', () => historyEntries++);

  function hasEnded({ kind, label, dueAt, object, target }: Entry): boolean {
    if (dueAt !== undefined) return dueAt <= performance.now();
    const alive = object && deref(object);
    if (object && !alive) return true;
    if (target) return !read(deref(target), 'isConnected');
    return kind === 'connection' && Number(read(alive, 'readyState')) >= 2 && label !== 'AudioContext';
  }

  function bytesOf({ kind, object, bytes = 0 }: Entry): number {
    const BYTES_PER_PIXEL = 4;
    const canvas = kind === 'canvas' && object && deref(object);
    return canvas ? Number(read(canvas, 'width')) * Number(read(canvas, 'height')) * BYTES_PER_PIXEL : bytes;
  }

  function list(): OpenResources[] {
    const groups = new Map<string, OpenResources>();
    for (const [id, entry] of entries)
      hooks.quietly(() => {
        if (hasEnded(entry)) return void entries.delete(id);
        const { kind, label, release, stack, delayMs, dueAt } = entry;
        const group = groups.get(label + stack) ?? {
          kind,
          label,
          release,
          stack,
          delayMs,
          count: 0,
          bytes: 0,
          dueInMs: [],
        };
        groups.set(label + stack, group);
        group.count++;
        group.bytes += bytesOf(entry);
        if (dueAt !== undefined) group.dueInMs[group.dueInMs.length] = dueAt - performance.now();
      });
    return Array.from(groups.values());
  }

  return { open: list, historyEntries: () => historyEntries };
}
