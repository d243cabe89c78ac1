import { createApp } from 'vue';
import Glossary from './views/Glossary.vue';

createApp(Glossary).mount('#app');
