import type { Adapter } from './adapter.ts';

export const svelteKit: Adapter = {
  name: 'SvelteKit',
  packages: /^(?:svelte|@sveltejs\/kit)$/,
  runtime: /(?:^|\/)\.svelte-kit\/generated\//,
  development: /^https?:.*\/\.svelte-kit\/generated\//,
  output: /\/_app\/immutable\//,
  passThrough:
    /^(?:flush\w*|process_effects|update_(?:effect|reaction)|create_effect|handle_event_propagation|run_all|run_micro_tasks)$/,
  devOnly: /^(?:get_stack|get_error|add_locations|assign_locations?|tag|tag_proxy|validate_each_keys)$/,
  keyRows: 'Key the rows by an ID, not by the object: {#each items as item (item.id)}.',
  sourceMaps: 'Set build.sourcemap: true in vite.config and build again.',
  production: 'vite build && vite preview',
};
