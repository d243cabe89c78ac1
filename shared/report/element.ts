export interface ElementRef {
  /** As a person would name it: `img.hero`. */
  label: string;
  selector?: string;
  backendNodeId?: number;
}
