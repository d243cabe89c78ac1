import type { Report } from '../../../report/report.ts';

export type ReportBody = Omit<Report, 'kind' | 'pageUrl'>;
