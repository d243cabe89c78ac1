import vue from '@vitejs/plugin-vue';

export default {
  plugins: [vue()],
  server: { proxy: { '/api': process.env.API_URL } },
  build: { sourcemap: true, rolldownOptions: { input: process.env.ENTRY ?? 'index.html' } },
};
