/** Vitals, accessibility and CSS coverage. */
export type AuditCollectors = Record<never, never>;
