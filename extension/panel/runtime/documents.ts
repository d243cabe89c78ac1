import browser from 'webextension-polyfill';
import type { Documents } from '../../../shared/model/captures/documents.ts';

const prefixOf = (collection: string): string => `documents/${collection}/`;

/** Baselines and the like, in the extension's storage. Each document carries its own version. */
export const storedDocuments: Documents = {
  async load(collection, name) {
    const key = prefixOf(collection) + name;
    return (await browser.storage.local.get(key))[key];
  },
  save: (collection, name, value) => browser.storage.local.set({ [prefixOf(collection) + name]: value }),
  async names(collection) {
    const prefix = prefixOf(collection);
    const keys = Object.keys(await browser.storage.local.get(null));
    return keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
  },
};
