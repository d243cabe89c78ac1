import 'iframe-resizer/js/iframeResizer.contentWindow.js';
import { add, app } from './panel.js';

add(app, 'h1', { textContent: 'Receipt' });
