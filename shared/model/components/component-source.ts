// What a component's source says, for the lines that a running page cannot give: where a value is made.

export interface HookCall {
  name: string;
  line: number;
  /** The variable that holds its result, or the first of them. */
  variable?: string;
}

export interface WrittenElement {
  /** `OrderRow`, `Settings.Provider`, `tr`. */
  name: string;
  line: number;
  /** For each prop, the line that makes its value. One that is only passed on has the line of the attribute. */
  props: Map<string, { line: number; isPassedOn: boolean }>;
}

export interface Call {
  name: string;
  line: number;
  /** The variables in its arguments. */
  inputs: string[];
}

export interface ComponentSource {
  /** In the order in which they run. */
  hooks: HookCall[];
  elements: WrittenElement[];
  calls: Call[];
}
