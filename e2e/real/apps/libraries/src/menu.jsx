import Alpine from 'alpinejs';

Alpine.store('menu', { on: false });
Alpine.start();
