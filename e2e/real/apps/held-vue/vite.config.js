import { readdirSync } from 'node:fs';
import vue from '@vitejs/plugin-vue';

const input = readdirSync('.').filter((file) => file.endsWith('.html'));

export default {
  plugins: [vue()],
  server: { proxy: { '/api': process.env.API_URL } },
  build: { sourcemap: true, rolldownOptions: { input } },
};
