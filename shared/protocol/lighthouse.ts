export const CATEGORIES = ['performance', 'accessibility', 'best-practices', 'seo'] as const;

export interface LighthouseRequest {
  url: string;
  categories: (typeof CATEGORIES)[number][];
  device: 'mobile' | 'desktop';
}
