import type { Report } from '../report/report.ts';
import type { LighthouseRequest } from './lighthouse.ts';
import type { Chunk, Release } from './wire.ts';

/** The panel's first message on a native port of its own. It names the one tab that the bridge may touch. */
export interface PanelGreeting extends Release {
  type: 'panel';
  targetId: string;
  /** `Chromium 156`: tells where to look for the profile when the host does not know it. */
  product: string;
}

export type PanelToBridge = PanelGreeting | ({ type: 'panel chunk' } & Chunk);

/** Why a panel's bridge gives up. */
export type LinkFailure = 'other release' | 'switched off' | 'refused' | 'failed' | 'closed';

export type BridgeToPanel =
  | { type: 'link'; state: 'starting' | 'prompting' | 'open' | LinkFailure; detail?: string }
  | ({ type: 'chunk' } & Chunk);

/** What the bridge does for the panel, once the deep link is open. */
export interface PanelBridgeApi {
  /** A profiler command for the tab. Any other command is refused. */
  send(method: string, params: unknown): Promise<unknown>;
  lighthouse(request: LighthouseRequest): Promise<Report>;
  /** Resolves once the tab is back where it was. */
  cancelLighthouse(): Promise<void>;
}

/** What the bridge tells the panel unasked. */
export interface PanelBridgeClient {
  event(method: string, params: unknown): void;
  progress(message: string): void;
}
