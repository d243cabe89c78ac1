import { readdirSync } from 'node:fs';
import react from '@vitejs/plugin-react';

const input = readdirSync('.').filter((file) => file.endsWith('.html'));

export default {
  plugins: [react()],
  server: { proxy: { '/api': process.env.API_URL } },
  build: { sourcemap: true, rolldownOptions: { input } },
};
