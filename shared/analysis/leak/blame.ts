import type { Frame } from '../../model/leak/counters.ts';
import type { Owner } from '../../model/owners/code-owner.ts';
import { ownerOf } from '../../model/owners/owner.ts';
import { type CodeLocation, isMinified } from '../../report/location.ts';
import type { Leak, Suspect } from './leak.ts';

/**
 * What is to be done, which also says which line is the one to change.
 * - `tear-down`: call `method` on what `call` made. `incomplete`: it is called, and leaves this behind.
 * - `unregister`: undo what `call` registered. `statement`: undo the user's own statement.
 * - `component`: change what the user's component asks of a library. `library`: nothing of the user's is at fault.
 * - `definition`: no statement was seen, only a function or class that piles up. `unknown`: not even that.
 */
export type Remedy =
  | 'tear-down'
  | 'unregister'
  | 'statement'
  | 'component'
  | 'incomplete'
  | 'definition'
  | 'library'
  | 'unknown';

export interface Blame {
  remedy: Remedy;
  /** The line to change. */
  location?: CodeLocation;
  /** The statement that keeps the objects, and its package unless it is the user's. */
  keeper?: CodeLocation;
  owner?: Owner;
  /** The user's call that led there, and the frame that it called. */
  call?: CodeLocation;
  callee?: Frame;
  /** The class that has a method such as `destroy`. */
  className?: string;
  method?: string;
  /** The user's call makes that object only on the way, so it may not be what the call returns. */
  isIndirect?: boolean;
  /** The statement that keeps the objects was not seen. `call` is from the stack that made them. */
  isFromMaking?: boolean;
}

export interface Evidence {
  pageUrl: string;
  suspects: Suspect[];
  /** How many rounds the writes were watched for. */
  watchedRounds: number;
  /** Snapshots have shown which objects the page itself holds. */
  compared?: boolean;
  heapGrows?: boolean;
  /** Set when a round is this long a wait. */
  roundMs?: number;
}

/** What libraries of every kind call a function that takes a callback and keeps it. */
const REGISTERS =
  /^[_$]*(?:on(?:ce|e|[A-Z]\w*)?|(?:add|attach|prepend)\w*(?:Listener|Handler|Observer|Callback|Subscriber|Event|Hook)s?|add|bind|listen\w*|subscribe\w*|observe\w*|register\w*|watch\w*|effect|autorun|reaction|use|then)$/;

/** Monitoring libraries and polyfills wrap the browser's functions this deep at most. */
const WRAPPER_FRAMES = 2;
const EMITTER_FRAMES = 6;

const registers = (frame?: Frame): boolean =>
  Boolean(frame && !frame.constructs && REGISTERS.test(frame.location.functionName ?? ''));

/** Beside code that can be read, a minified script without a map is taken for a library, wherever it is served. */
export function ownersOf(locations: CodeLocation[], pageUrl: string): Owner[] {
  const owners = locations.map((location) => ownerOf({ pageUrl }, location));
  const minified = new Set(
    locations.filter((each) => !each.generated && isMinified(each)).map(({ url }) => url),
  );
  const hasReadable = locations.some(({ url }, index) => owners[index].kind === 'user' && !minified.has(url));
  return owners.map((owner, index) => {
    const { url } = locations[index];
    const isLibrary = hasReadable && owner.kind === 'user' && minified.has(url);
    return isLibrary
      ? {
          kind: 'package',
          name: url
            .replace(/[?#].*/, '')
            .split('/')
            .at(-1),
        }
      : owner;
  });
}

/** Whether a function is written inside the frame's own, no later than in the arguments of its call. */
function isWrittenIn({ location, start }: Frame, callback?: CodeLocation): boolean {
  const { line = 0, column = 0 } = callback?.generated ?? callback ?? {};
  const isAfterStart = start && (line > start.line || (line === start.line && column > start.column));
  return Boolean(
    isAfterStart && callback?.url === location.url && (callback.line ?? 0) <= (location.line ?? 0) + 1,
  );
}

/** The outermost object under construction, else the one that was stored, that piles up and can be torn down. */
function teardownOf({ write }: Leak, until: number, { suspects, watchedRounds }: Evidence) {
  const classes = suspects.filter(({ kind, teardown }) => kind === 'class' && teardown);
  const classOf = ({ constructs, location }: Frame): Suspect | undefined =>
    constructs ? classes.find(({ label }) => label === location.functionName) : undefined;
  const depth = write?.stack.slice(0, until).findLastIndex(classOf) ?? -1;
  const value = write?.value;
  const type =
    write && depth >= 0 ? classOf(write.stack[depth]) : classes.find(({ key }) => key === value?.classKey);
  const method = type?.teardown ?? value?.teardown;
  const called = (type?.tornDown ?? 0) * 2 > (type?.perRound ?? 0) * watchedRounds;
  return method ? { depth, called, method, className: type?.label ?? value?.name } : undefined;
}

/** A library without classes makes a `destroy` function for each instance, which then piles up with it. */
function closerOf(owner: Owner | undefined, { suspects, pageUrl }: Evidence): string | undefined {
  const isCloser = ({ kind, label, definition }: Suspect): boolean =>
    kind === 'function' &&
    /^(destroy|dispose)$/.test(label) &&
    definition !== undefined &&
    ownerOf({ pageUrl }, definition).name === owner?.name;
  return suspects.find(isCloser)?.label;
}

function blameDefinition({ definitions }: Leak, pageUrl: string): Blame {
  const placed = definitions.filter(({ url }) => url);
  const owners = ownersOf(placed, pageUrl);
  const mine = placed.find((_, index) => owners[index].kind === 'user');
  const owner = owners[0]?.kind === 'user' ? undefined : owners[0];
  const location = mine ?? placed[0];
  return { remedy: location ? 'definition' : 'unknown', location, owner };
}

/** A linked list has no statement that can be watched. The stack that made its links may show what to undo. */
function blameMaking(leak: Leak, evidence: Evidence): Blame | undefined {
  const names = [leak.what, ...leak.definitions.map(({ functionName }) => functionName)];
  // These stacks are of the instances that were not torn down.
  const suspects = evidence.suspects.map((suspect) => ({ ...suspect, tornDown: 0 }));
  const blames = suspects
    .filter(({ kind, label, write }) => kind === 'class' && write?.stack.length && names.includes(label))
    .map(({ write }) => blame({ ...leak, write }, { ...evidence, suspects }));
  const found =
    blames.find(({ remedy }) => remedy === 'tear-down') ??
    blames.find(({ remedy }) => remedy === 'unregister');
  return found && { ...found, keeper: undefined, isFromMaking: true };
}

/** Decides, from the stack that was seen adding to a leak, whose it is and which line has to change. */
export function blame(leak: Leak, evidence: Evidence): Blame {
  const { pageUrl } = evidence;
  const { stack = [], value, components = [] } = leak.write ?? {};
  if (stack.length === 0)
    return (leak.counter ? undefined : blameMaking(leak, evidence)) ?? blameDefinition(leak, pageUrl);
  const isMine = (location?: CodeLocation): boolean =>
    location !== undefined && ownerOf({ pageUrl }, location).kind === 'user';
  const owners = ownersOf(
    stack.map(({ location }) => location),
    pageUrl,
  );
  const mineFrom = (from: number): number =>
    owners.findIndex(({ kind }, index) => index >= from && kind === 'user');
  const first = mineFrom(0);
  const through = (index: number) => ({ call: stack[index]?.location, callee: stack[index - 1] });
  const atCall = (remedy: Remedy, index: number): Blame => ({
    ...held,
    ...through(index),
    remedy,
    location: stack[index].location,
  });

  // Where a library's object or another package listens to something, the inside of that `on` is not what keeps it.
  const inside = stack.slice(0, Math.min(EMITTER_FRAMES, first < 0 ? stack.length : first));
  const listening = inside.findIndex(
    ({ constructs }, index) =>
      registers(stack[index - 1]) &&
      (constructs ||
        (owners[index].kind === 'package' &&
          owners[index].name !== owners[index - 1].name &&
          stack.slice(0, index).every(registers))),
  );
  const keeper = stack[Math.max(0, listening)].location;
  const held = { keeper, owner: first === 0 ? undefined : owners[Math.max(0, listening)] };

  const foreign = owners.findIndex(({ kind }) => kind !== 'user');
  const teardown = teardownOf(
    leak,
    first > 0 ? first : first < 0 || foreign < 0 ? stack.length : foreign,
    evidence,
  );
  if (teardown) {
    const { depth, called, ...subject } = teardown;
    const maker = mineFrom(depth + 1);
    if (called)
      return { ...held, ...subject, ...through(first || -1), remedy: 'incomplete', location: keeper };
    // An object that the user's own statement stores is kept by that statement, torn down or not.
    if (maker > 0)
      return {
        ...atCall('tear-down', maker),
        ...subject,
        isIndirect: depth >= 0 && maker - depth > WRAPPER_FRAMES,
      };
  }

  const isPassedIn = (index: number): boolean =>
    Boolean(value?.isCallback) &&
    owners[index + 1]?.kind === 'user' &&
    !isWrittenIn(stack[index], value?.callback) &&
    (registers(stack[index]) || isWrittenIn(stack[index + 1], value?.callback));
  if (first === 0) {
    let index = 0;
    while (leak.kind === 'collection' && isPassedIn(index)) index++;
    // A minifier puts a function that is called once into its caller, which then has no frame of its own.
    const isInlined =
      index === 0 &&
      leak.kind === 'collection' &&
      registers(stack[0]) &&
      isMine(value?.callback) &&
      !isWrittenIn(stack[0], value?.callback);
    if (isInlined) return { ...held, callee: stack[0], remedy: 'unregister', location: value?.callback };
    return index > 0 ? atCall('unregister', index) : { ...held, remedy: 'statement', location: keeper };
  }
  const isApi = leak.kind === 'listener' || leak.kind === 'timer';
  if (first > 0) {
    const callee = stack[first - 1];
    const isWrapper = isApi && first <= WRAPPER_FRAMES && !callee.constructs && !registers(callee);
    if (isWrapper) return atCall('statement', first);
    const givesCallback = isWrittenIn(stack[first], value?.callback);
    if (givesCallback || (registers(callee) && value?.dataBytes === undefined))
      return atCall('unregister', first);
  }
  const closer = first > 0 && closerOf(held.owner, evidence);
  if (closer) return { ...atCall('tear-down', first), method: closer };
  const component = components.find(isMine);
  if (first > 0 && (leak.kind === 'css-rules' || leak.kind === 'attached-dom'))
    return atCall('component', first);
  if (component) return { ...held, remedy: 'component', location: component };
  if (first < 0 && isMine(value?.callback))
    return { ...held, remedy: 'definition', location: value?.callback };
  return { ...held, ...through(first), remedy: 'library', location: keeper };
}
