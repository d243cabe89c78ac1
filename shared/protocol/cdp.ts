import type { ProtocolMapping } from 'devtools-protocol/types/protocol-mapping.js';

export type CdpCommands = ProtocolMapping.Commands;
export type CdpEvents = ProtocolMapping.Events;
export type Unsubscribe = () => void;

/** A DevTools protocol session, through `chrome.debugger` or the deep link. */
export interface CdpSession {
  send<Method extends keyof CdpCommands>(
    method: Method,
    ...params: CdpCommands[Method]['paramsType']
  ): Promise<CdpCommands[Method]['returnType']>;
  on<Event extends keyof CdpEvents>(
    event: Event,
    listener: (params: CdpEvents[Event][0]) => void,
  ): Unsubscribe;
}
