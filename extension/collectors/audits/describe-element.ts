import type { ElementRef } from '../../../shared/report/element.ts';

/** Runs in the page, so it uses nothing outside itself. Text stands for the element that holds it. */
export function describeElement(node: Node | null | undefined): ElementRef | undefined {
  const element = node instanceof Element ? node : node?.parentElement;
  if (!element) return undefined;
  const id = element.getAttribute('id');
  const classes = [...element.classList].slice(0, 2).map((name) => `.${name}`);
  const label = (element.localName + (id ? `#${id}` : classes.join(''))).slice(0, 80);
  // No selector reaches into a shadow tree.
  if (element.getRootNode() !== document) return { label };

  const path: string[] = [];
  for (let step: Element | null = element; step; step = step.parentElement) {
    const stepId = step.getAttribute('id');
    if (stepId && document.getElementById(stepId) === step) {
      path.unshift(`#${CSS.escape(stepId)}`);
      break;
    }
    const { localName } = step;
    const alike = [...(step.parentElement?.children ?? [])].filter((child) => child.localName === localName);
    path.unshift(
      CSS.escape(localName) + (alike.length > 1 ? `:nth-of-type(${alike.indexOf(step) + 1})` : ''),
    );
    if (step === document.body) break;
  }
  return { label, selector: path.join(' > ') };
}
