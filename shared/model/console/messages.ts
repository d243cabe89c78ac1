import type { Protocol } from 'devtools-protocol';
import { type CodeLocation, fromCallFrame } from '../../report/location.ts';
import type { ConsoleMessage } from './console-buffer.ts';
import { describeValue, formatArguments } from './describe-value.ts';
import { splitStack } from './error-stack.ts';
import type { ConsoleLevel } from './groups.ts';

const MAX_FRAMES = 20;
const LEVELS: Record<string, ConsoleLevel> = {
  error: 'error',
  assert: 'error',
  warning: 'warning',
  info: 'info',
  debug: 'debug',
  verbose: 'debug',
};

function framesOf(trace: Protocol.Runtime.StackTrace | undefined, most = MAX_FRAMES): CodeLocation[] {
  return trace?.callFrames.slice(0, most).map(fromCallFrame) ?? [];
}

/** Undefined for calls that print nothing. */
export function fromConsoleCall({
  type,
  args,
  stackTrace,
}: Protocol.Runtime.ConsoleAPICalledEvent): ConsoleMessage | undefined {
  if (type === 'endGroup' || type === 'clear') return undefined;
  const level = LEVELS[type] ?? 'log';
  let thrownAt: CodeLocation[] = [];
  // Where a logged Error was made says more than where it was logged.
  const plain = args.map((argument) => {
    if (argument.subtype !== 'error') return argument;
    const { message, stack } = splitStack(argument.description ?? '');
    if (thrownAt.length === 0) thrownAt = stack.slice(0, MAX_FRAMES);
    return { ...argument, description: message };
  });
  const wantsStack = level === 'error' || level === 'warning' || type === 'trace';
  const stack = thrownAt.length > 0 ? thrownAt : framesOf(stackTrace, wantsStack ? MAX_FRAMES : 1);
  return { level, text: (type === 'assert' ? 'Assertion failed: ' : '') + formatArguments(plain), stack };
}

export function fromException(details: Protocol.Runtime.ExceptionDetails): ConsoleMessage {
  const { message, stack: described } = splitStack(details.exception ? describeValue(details.exception) : '');
  const candidates = [
    described.slice(0, MAX_FRAMES),
    framesOf(details.stackTrace),
    details.url ? [fromCallFrame(details)] : [],
  ];
  // An exception from before the attach has its message in `text` already.
  const text = details.text.includes(message) ? details.text : `${details.text} ${message}`;
  return { level: 'error', text, stack: candidates.find((frames) => frames.length > 0) ?? [] };
}

export function fromLogEntry({
  level,
  source,
  text,
  url,
  lineNumber,
  stackTrace,
}: Protocol.Log.LogEntry): ConsoleMessage {
  const isRequest = source === 'network' && url;
  const place = url && !isRequest ? [fromCallFrame({ url, lineNumber })] : [];
  return {
    level: LEVELS[level] ?? 'log',
    source,
    text: isRequest ? `${text}: ${url}` : text,
    stack: stackTrace ? framesOf(stackTrace) : place,
  };
}
