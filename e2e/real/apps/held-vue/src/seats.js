import { createApp } from 'vue';
import Seats from './views/Seats.vue';

createApp(Seats).mount('#app');
