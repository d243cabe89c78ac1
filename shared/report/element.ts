export interface ElementRef {
  /** As a person would name it: `img.hero`. */
  label: string;
  selector?: string;
  backendNodeId?: number;
  /** A selector for it and its like, such as the other rows of a list. */
  alike?: string;
}
