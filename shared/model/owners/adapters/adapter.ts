/** All that PEN knows of one framework or bundler. Patterns of paths take URLs and source paths alike. */
export interface Adapter {
  name: string;
  /** The packages that are the framework itself, which no page can do without. */
  packages?: RegExp;
  /** Paths of the code that loads and links modules. */
  runtime?: RegExp;
  /** Paths of the code that only a dev server adds: its client, hot reloading, overlays. */
  devServer?: RegExp;
  /** Other paths that only a development build has. */
  development?: RegExp;
  /** Paths of its build output. */
  output?: RegExp;
  /** Names of its functions that only schedule or pass on work, and so say nothing of a cost. */
  passThrough?: RegExp;
  /** Names of its functions whose work a production build does not do. */
  devOnly?: RegExp;
  /** Names of its functions that call a component's render. */
  renders?: RegExp;
  /** What keeps a result from one render to the next. */
  memo?: string;
  /** Work other than rendering that it does with none of the user's code on the stack, by the function that does it. */
  chores?: { function: RegExp; what: string; fix: string }[];
  /** How to keep a list's rows when its items are new objects, as a sentence. */
  keyRows?: string;
  /** How to get source maps, as a sentence. */
  sourceMaps?: string;
  /** How to serve a production build. */
  production?: string;
  /** How to load a component only when it is shown. */
  lazy?: string;
}
