export const CLOCK_MARK = 'PEN clock';
