/** An estimate of a line's o200k tokens, its line break included. */
export function estimateLineTokens(line: string): number {
  return 1 + Math.ceil(line.length / 3);
}

/** The sum over its lines, so that a budget can be spent line by line. */
export function estimateTokens(text: string): number {
  let tokens = 0;
  for (const line of text.split('\n')) tokens += estimateLineTokens(line);
  return tokens;
}
