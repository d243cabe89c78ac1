import { cutLongUrls } from '../../../shared/report/format/long-urls.ts';

/** A report's sentence, with what it puts between backticks set as code. It is never parsed as markup. */
export function Prose({ text }: { text: string }) {
  const parts = text.split(/`([^`]+)`/);
  return <>{parts.map((part, index) => (index % 2 ? <code key={index}>{part}</code> : cutLongUrls(part)))}</>;
}
