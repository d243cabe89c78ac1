import type { Import } from '../source-maps/written-code.ts';

interface LighterImport {
  /** The specifiers that bring all of the package. */
  specifier: RegExp;
  /** Set where importing by name does shake it. */
  onlyIfAll?: boolean;
  advice: string;
}

/** Packages that offer a way to take a part of them, as their own manuals describe it. */
const LIGHTER_IMPORTS: LighterImport[] = [
  {
    specifier: /^lodash$/,
    advice: "Import each function by its path ('lodash/groupBy'), or by name from lodash-es.",
  },
  {
    specifier: /^highlight\.js$/,
    advice: "Import 'highlight.js/lib/core', and register only the languages that you show.",
  },
  {
    specifier: /^react-syntax-highlighter$/,
    advice: 'Use its Light or PrismLight build, and register only the languages that you show.',
  },
  {
    specifier: /^moment(?:$|\/min\/)/,
    advice:
      "Import 'moment' with only the locales that you need (webpack takes all unless IgnorePlugin stops it), or use Intl.",
  },
  {
    specifier: /^moment-timezone$/,
    advice: 'Import one of its builds with fewer years of data, or use Intl.',
  },
  {
    specifier: /^echarts$/,
    advice: "Import from 'echarts/core', and use() only the charts and components that you draw.",
  },
  {
    specifier: /^plotly\.js(?:-dist(?:-min)?)?$/,
    advice: 'Use one of its partial bundles, such as plotly.js-basic-dist-min.',
  },
  { specifier: /^firebase\/compat\//, advice: 'Use its modular API in place of compat.' },
  { specifier: /^aws-sdk$/, advice: 'Import only the client that you need, from @aws-sdk.' },
  {
    specifier: /^mathjs$/,
    advice: "Create an instance from only the functions that you need, or import from 'mathjs/number'.",
  },
  {
    specifier: /^core-js(?:\/(?:stable|actual|full))?$/,
    advice: 'Import only the polyfills that your browsers lack.',
  },
  {
    specifier: /^@faker-js\/faker$/,
    advice: "Import one locale ('@faker-js/faker/locale/en'), or keep it out of the app.",
  },
  {
    specifier: /^(?:element-plus|ant-design-vue|naive-ui|vant|bootstrap-vue(?:-next)?)$/,
    onlyIfAll: true,
    advice: 'Import the components that you use by name, in place of installing all of them as a plugin.',
  },
];

/** How to import less, for an import that takes more than a page can need. */
export function lighterImport({ specifier, statement, takesAll }: Import): string | undefined {
  const known = LIGHTER_IMPORTS.find((one) => one.specifier.test(specifier) && (takesAll || !one.onlyIfAll));
  if (known || !takesAll || !statement.includes('*')) return known?.advice;
  return 'Import what you use by name. A namespace that is indexed or passed on keeps every export in the bundle.';
}
