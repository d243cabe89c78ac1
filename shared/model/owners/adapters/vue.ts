import type { Adapter } from './adapter.ts';

export const vue: Adapter = {
  name: 'Vue',
  packages: /^(?:vue|@vue\/(?:reactivity|runtime-\w+|shared))$/,
  devServer: /@vue\/devtools|vite-plugin-vue-(?:devtools|inspector)/,
  plumbing: /^(?:callWith(?:Async)?ErrorHandling|flushJobs|flushPostFlushCbs|invoker|run|runIfDirty|job)$/,
  devOnly: /^(?:(?:start|end)Measure|devtools\w+|validateProps?|warn\S*)$/,
  renders: /^renderComponentRoot$/,
  memo: 'computed',
  lazy: 'defineAsyncComponent',
};
