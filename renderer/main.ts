import './styles/font.css';
import './styles/tokens.css';
import './styles/base.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { host } from './host/host.ts';
import AppWindow from './shell/AppWindow.vue';
import { useMessages } from './stores/messages.ts';

const app = createApp(AppWindow).use(createPinia());
app.config.errorHandler = (error) => useMessages().showError(error);
app.mount('#app');
host.start().catch(useMessages().showError);
