import { createApp } from 'vue';
import Payments from './views/Payments.vue';

createApp(Payments).mount('#app');
