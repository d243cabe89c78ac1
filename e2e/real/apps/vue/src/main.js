import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { createRouter, createWebHistory } from 'vue-router';
import 'element-plus/es/components/alert/style/css';
import 'element-plus/es/components/button/style/css';
import 'element-plus/es/components/card/style/css';
import 'element-plus/es/components/dialog/style/css';
import 'element-plus/es/components/input/style/css';
import 'element-plus/es/components/tag/style/css';
import App from './App.vue';
import Home from './pages/Home.vue';

const pages = import.meta.glob(['./pages/*.vue', '!**/Home.vue', '!**/CheckIn.vue']);
const routes = Object.entries(pages).map(([file, component]) => ({
  path: file.slice('./pages'.length, -'.vue'.length).toLowerCase(),
  component,
}));
const router = createRouter({
  history: createWebHistory(),
  routes: [{ path: '/', component: Home }, ...routes],
});

createApp(App).use(createPinia()).use(router).mount('#app');
