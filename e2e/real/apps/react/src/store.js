import { create } from 'zustand';

export const useBoard = create((set) => ({
  draft: '',
  starred: 3,
  setDraft: (draft) => set({ draft }),
}));
