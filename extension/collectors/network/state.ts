import type { Slot } from '../../../shared/base/slots.ts';
import type { Unsubscribe } from '../../../shared/protocol/cdp.ts';
import { createFrameAllowance, type FrameAllowance } from './frame-buffer.ts';
import { RequestLog } from './request-log.ts';
import { WireHeaders } from './wire-headers.ts';

export interface NetworkState {
  log: RequestLog;
  wireHeaders: WireHeaders;
  frameAllowance: FrameAllowance;
  /** Set while the user has the cache disabled. */
  releaseCacheHold?: Unsubscribe;
  /** Running calls that need the cache disabled. */
  cacheBypasses: number;
}

export const NETWORK: Slot<NetworkState> = {
  create: () => ({
    log: new RequestLog(),
    wireHeaders: new WireHeaders(),
    frameAllowance: createFrameAllowance(),
    cacheBypasses: 0,
  }),
};
