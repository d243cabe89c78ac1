import { createApp } from 'vue';
import Revenue from './views/Revenue.vue';

createApp(Revenue).mount('#app');
