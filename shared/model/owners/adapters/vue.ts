import type { Adapter } from './adapter.ts';

export const vue: Adapter = {
  name: 'Vue',
  packages: /^(?:vue|@vue\/(?:reactivity|runtime-\w+|shared))$/,
  devServer: /@vue\/devtools|vite-plugin-vue-(?:devtools|inspector)/,
  passThrough: /^(?:callWith(?:Async)?ErrorHandling|flushJobs|flushPostFlushCbs|invoker|run|runIfDirty|job)$/,
  devOnly: /^(?:(?:start|end)Measure|devtools\w+|validateProps?|warn\S*)$/,
  renders: /^renderComponentRoot$/,
  chores: [
    {
      function: /^traverse$/,
      what: 'a deep watcher, reading all of its source,',
      fix: 'Watch a getter of the fields that matter, not a whole reactive object or store, or keep large data in shallowRef or markRaw.',
    },
  ],
  memo: 'computed',
  lazy: 'defineAsyncComponent',
};
