import { createApp } from 'vue';
import People from './views/People.vue';

createApp(People).mount('#app');
