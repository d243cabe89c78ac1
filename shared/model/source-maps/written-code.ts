import type { Position } from './lines.ts';

/** A call as it is written in a source file. Lines and columns count from 1. */
export interface Call {
  /** `parse` in `JSON.parse(text)`. */
  name: string;
  /** `JSON` there. */
  root?: string;
  /** From the name to the closing parenthesis. */
  start: Position;
  end: Position;
  /** In the body of a loop, or in a callback of `map` or the like. */
  inLoop: boolean;
  /** The lines that hold the head of each function around it, outermost first. */
  within: { from: number; to: number }[];
}

/** An import of a package. */
export interface Import {
  /** `lodash/get`. */
  specifier: string;
  package: string;
  line: number;
  /** As written, on one line and with at most three names. */
  statement: string;
  /** Whether its form keeps a bundler from dropping what is not used. */
  takesAll: boolean;
  /** `import()`. */
  lazy: boolean;
}
