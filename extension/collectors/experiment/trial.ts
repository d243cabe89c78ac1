import type { LoadKind } from '../../../shared/analysis/experiment/schedule.ts';
import { deferred } from '../../../shared/base/waiting.ts';
import type { ChangeKind, Changes, PatternMatch } from '../../../shared/model/experiment/changes.ts';
import { matchesPattern } from '../../../shared/model/experiment/url-pattern.ts';
import type { MatchedTag } from './defer-tags.ts';

/** Enough to show what a pattern caught, also when every load adds a new query string. */
const MAX_URLS = 50;

const WHY_UNTOUCHED = { 'deferred already': 'it is deferred already', written: 'document.write adds it' };

/** The state of one experiment in the service worker. */
export class Trial {
  arm: LoadKind = 'control';
  holdMs = 0;
  /** Settles at the first contentful paint of the current load. */
  painted = deferred();
  /** Deferred by an edit to their tags, or deferred there already. Their requests are not held. */
  readonly deferredByTag = new Set<string>();
  /** Held once, and the page did not paint without them. */
  readonly neededForPaint = new Set<string>();
  /** How fast each overridden response really arrives. */
  readonly downloads = new Map<string, { ms: number; length: number }>();
  readonly matches: PatternMatch[];

  constructor(readonly changes: Changes) {
    const { block, defer, override, hold } = changes;
    const of = (kind: ChangeKind, patterns: string[]): PatternMatch[] =>
      patterns.map((pattern) => ({ kind, pattern, urls: [], untouched: [] }));
    const overridden = override.map(({ url }) => url);
    this.matches = [
      ...of('block', block),
      ...of('defer', defer),
      ...of('override', overridden),
      ...of('hold', hold ? [hold] : []),
    ];
  }

  startLoad(arm: LoadKind, holdMs: number): void {
    this.painted.resolve();
    this.painted = deferred();
    this.arm = arm;
    this.holdMs = holdMs;
  }

  /** Whether a pattern of this kind catches the URL. Each that does is noted. */
  catches(kind: ChangeKind, url: string): boolean {
    const caught = this.#matching(kind, url);
    for (const { urls } of caught) if (urls.length < MAX_URLS && !urls.includes(url)) urls.push(url);
    return caught.length > 0;
  }

  noteTags(tags: MatchedTag[]): void {
    for (const { url, state } of tags) {
      this.deferredByTag.add(url.split('?')[0]);
      this.catches('defer', url);
      if (state !== 'blocking') this.leaveUntouched('defer', url, WHY_UNTOUCHED[state]);
    }
  }

  leaveUntouched(kind: ChangeKind, url: string, why: string): void {
    for (const { urls, untouched } of this.#matching(kind, url)) {
      if (urls.includes(url) && !untouched.some((known) => known.url === url)) untouched.push({ url, why });
    }
  }

  #matching(kind: ChangeKind, url: string): PatternMatch[] {
    return this.matches.filter((match) => match.kind === kind && matchesPattern(match.pattern, url));
  }
}
