/** The first value that a reply gives for a vital or for its recording, in milliseconds if it is a time. */
export function figureIn(
  reply: string,
  vital: 'LCP' | 'CLS' | 'TBT' | 'INP' | 'watched for',
): number | undefined {
  const match = new RegExp(`\\b${vital}[ |:]+(\\d[\\d,]*(?:\\.\\d+)?)(ms|s)?`).exec(reply);
  return match ? Number(match[1].replaceAll(',', '')) * (match[2] === 's' ? 1000 : 1) : undefined;
}
