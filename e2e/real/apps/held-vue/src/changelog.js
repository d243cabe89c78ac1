import { createApp } from 'vue';
import Changelog from './views/Changelog.vue';

createApp(Changelog).mount('#app');
