/** `percent` takes a fraction. `location` takes a CodeLocation, `element` an ElementRef. */
export type Unit = 'bytes' | 'ms' | 'percent' | 'count' | 'score' | 'url' | 'location' | 'element';
