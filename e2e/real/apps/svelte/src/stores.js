import { writable } from 'svelte/store';

export const rate = writable(1);
