import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import type { Slot } from '../../../shared/base/slots.ts';
import type { ScriptInfo, ScriptList, ScriptQuery } from '../../../shared/model/source-maps/scripts.ts';
import type { Tab, TabSession } from '../../worker/tab.ts';
import { type ParsedScript, withDebugger } from './debugger-lease.ts';

/** How many scripts are remembered after they are gone, for stacks that were recorded earlier. */
const MAX_GONE_SCRIPTS = 5000;

/** A query without a script ID cannot tell that its script was replaced, so it trusts only a recent scan. */
const URL_ONLY_TRUST_MS = 1000;

/**
 * A dev server inlines every map, and turning the debugger on sends them all again. So the small ones are kept from
 * the scan until the document is left.
 */
const KEPT_MAP_CHARS = 1_000_000;
const ALL_KEPT_MAP_CHARS = 20_000_000;

/** Only these are asked for again when their script is gone: requesting a document twice can have effects. */
const SCRIPT_FILE = /^https?:\/\/[^?#]+\.(?:[cm]?[jt]s|[jt]sx)(?:[?#]|$)/;

export interface KnownScript {
  info: ScriptInfo;
  session?: TabSession;
  frameId?: string;
  /** Where the browser got it. Unlike `url`, a `//# sourceURL` comment cannot change this. */
  fetchedFrom: string;
  /** It is all of the file at `fetchedFrom`, not an inline script or an eval. */
  wholeFile: boolean;
  /** As written. A large inline map is noted as `data:` alone, and read from the script when needed. */
  mapUrl: string;
}

const isPagesOwn = ({ url, executionContextAuxData }: ParsedScript): boolean =>
  executionContextAuxData?.isDefault !== false && url !== PEN_SCRIPT_URL && !url.startsWith('chrome');

const queryKey = ({ url, scriptId }: ScriptQuery): string => `${scriptId ?? ''} ${url}`;

class ScriptInventory {
  readonly #scripts = new Map<string, KnownScript>();
  /** Queries that a scan of this document has already answered. */
  readonly #answered = new Set<string>();
  #document = crypto.randomUUID();
  #scannedAt = 0;
  #keptMapChars = 0;
  #watching = false;

  get(key: string): KnownScript | undefined {
    return this.#scripts.get(key);
  }

  async list(tab: Tab, maxAgeMs: number): Promise<ScriptList> {
    const unanswered = Date.now() - this.#scannedAt < maxAgeMs ? 0 : await this.#scan(tab);
    const scripts = [...this.#scripts.values()].map(({ info }) => info).filter(({ loaded }) => loaded);
    return { pageUrl: tab.url, scripts, unanswered };
  }

  async find(tab: Tab, queries: ScriptQuery[]): Promise<ScriptList> {
    const recent = Date.now() - this.#scannedAt < URL_ONLY_TRUST_MS;
    const isAnswered = (query: ScriptQuery): boolean =>
      this.#answered.has(queryKey(query)) && (recent || query.scriptId !== undefined);
    const unanswered = queries.every(isAnswered) ? 0 : await this.#scan(tab);
    if (unanswered === 0) for (const query of queries) this.#answered.add(queryKey(query));

    const urls = new Set(queries.map(({ url }) => url));
    const bareIds = new Set(queries.flatMap(({ url, scriptId }) => (url ? [] : (scriptId ?? []))));
    const isWanted = ({ url, scriptId, loaded }: ScriptInfo): boolean =>
      urls.has(url) || (loaded && bareIds.has(scriptId));
    const matching = (): ScriptInfo[] => [...this.#scripts.values()].map(({ info }) => info).filter(isWanted);
    const current = new Set(
      matching().flatMap(({ key, url }) => (key.startsWith(this.#document) ? url : [])),
    );
    for (const url of urls) if (!current.has(url) && SCRIPT_FILE.test(url)) this.#addUnseen(url);
    return { pageUrl: tab.url, scripts: matching(), unanswered };
  }

  async #scan(tab: Tab): Promise<number> {
    this.#watch(tab);
    const document = this.#document;
    const sessions = tab.sessions();
    const scans = await Promise.all(sessions.map((session) => withDebugger(tab, session, (all) => [...all])));
    for (const { info } of this.#scripts.values()) info.loaded = false;
    this.#keptMapChars = 0;
    for (const [index, parsed] of scans.entries())
      for (const script of parsed?.filter(isPagesOwn) ?? []) this.#add(document, sessions[index], script);
    this.#forgetOldest();
    this.#scannedAt = Date.now();
    return scans.filter((parsed) => !parsed).length;
  }

  #watch(tab: Tab): void {
    if (this.#watching) return;
    this.#watching = true;
    tab.onNewDocument(() => {
      this.#document = crypto.randomUUID();
      this.#answered.clear();
      this.#scannedAt = 0;
      this.#keptMapChars = 0;
      for (const script of this.#scripts.values()) {
        script.info.loaded = false;
        if (script.mapUrl.startsWith('data:')) script.mapUrl = 'data:';
      }
    });
  }

  #add(document: string, session: TabSession, script: ParsedScript): void {
    const { scriptId, url, hash, hasSourceURL, sourceMapURL = '', embedderName = '' } = script;
    const key = `${document} ${session.sessionId} ${script.executionContextId} ${scriptId}`;
    const inlineMapChars = sourceMapURL.startsWith('data:') ? sourceMapURL.length : 0;
    const inline = script.startLine > 0 || script.startColumn > 0;
    const info: ScriptInfo = {
      key,
      id: session.kind === 'page' ? scriptId : `${session.targetId.slice(0, 4).toLowerCase()}-${scriptId}`,
      scriptId,
      url,
      thread: session.kind,
      loaded: true,
      hash,
      length: script.length ?? 0,
      codeLength: Math.max(0, (script.length ?? 0) - inlineMapChars),
      // V8 counts positions from the script's own start once it has a sourceURL.
      startLine: hasSourceURL ? 0 : script.startLine,
      startColumn: hasSourceURL ? 0 : script.startColumn,
      hasMap: sourceMapURL !== '',
    };
    const isKept = inlineMapChars <= Math.min(KEPT_MAP_CHARS, ALL_KEPT_MAP_CHARS - this.#keptMapChars);
    if (isKept) this.#keptMapChars += inlineMapChars;
    const mapUrl = isKept || inlineMapChars === 0 ? sourceMapURL : 'data:';
    const frameId = script.executionContextAuxData?.frameId;
    const wholeFile = !inline && /^https?:/.test(embedderName);
    this.#scripts.set(key, { info, session, frameId, fetchedFrom: embedderName, wholeFile, mapUrl });
    this.#answered.add(queryKey(info));
  }

  /** V8 drops a script whose code can no longer run, and a worker takes its scripts with it. */
  #addUnseen(url: string): void {
    const key = `${this.#document} ${url}`;
    const unknown = {
      id: '',
      scriptId: '',
      hash: '',
      length: 0,
      codeLength: 0,
      startLine: 0,
      startColumn: 0,
    };
    const info: ScriptInfo = { ...unknown, key, url, thread: 'page', loaded: false, hasMap: true };
    this.#scripts.set(key, { info, fetchedFrom: url, wholeFile: true, mapUrl: '' });
  }

  #forgetOldest(): void {
    const gone = [...this.#scripts.values()].filter(({ info }) => !info.loaded);
    for (const { info } of gone.slice(0, -MAX_GONE_SCRIPTS)) this.#scripts.delete(info.key);
    if (this.#answered.size > this.#scripts.size + MAX_GONE_SCRIPTS) this.#answered.clear();
  }
}

export const INVENTORY: Slot<ScriptInventory> = { create: () => new ScriptInventory() };
