import { defineStore } from 'pinia';

export const useBoard = defineStore('board', {
  state: () => ({ view: { draft: '', starred: 3 }, rate: 1 }),
  actions: {
    setDraft(draft) {
      this.view = { ...this.view, draft };
    },
  },
});
