import { createApp } from 'vue';
import Handbook from './views/Handbook.vue';

createApp(Handbook).mount('#app');
