import ElementPlus from 'element-plus';
import { createApp } from 'vue';
import 'element-plus/es/components/button/style/css';
import CheckIn from './pages/CheckIn.vue';

createApp(CheckIn).use(ElementPlus).mount('#app');
