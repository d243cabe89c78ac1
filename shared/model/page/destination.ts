type Args = Record<string, unknown>;

const firstStep = ({ steps }: Args) => (Array.isArray(steps) ? steps[0] : undefined);

/** The URL that a call is about to load, if its arguments name one. */
export function destination(args: Args): string | undefined {
  const step = firstStep(args);
  const named = [args.url, args.navigate, step?.action === 'goto' && step.url];
  return named.find((value) => typeof value === 'string' && value !== 'none' && value !== 'reload');
}

/** Whether a call starts by leaving the page that the tab is on. */
export function leavesPage({ tool, args }: { tool: string; args: Args }): boolean {
  return (
    tool === 'pen_navigate' ||
    ['back', 'reload'].includes(firstStep(args)?.action) ||
    destination(args) !== undefined
  );
}
