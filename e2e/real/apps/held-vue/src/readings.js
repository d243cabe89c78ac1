import { createApp } from 'vue';
import Readings from './views/Readings.vue';

createApp(Readings).mount('#app');
