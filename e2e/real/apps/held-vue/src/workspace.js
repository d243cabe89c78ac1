import { createApp } from 'vue';
import Workspace from './views/Workspace.vue';

createApp(Workspace).mount('#app');
