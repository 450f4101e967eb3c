export const verdicts = ['matches', 'excluded', 'ok', 'rejected', 'unknown', 'failed'] as const;
/** `rejected`: the platform would refuse the result. `unknown`: only the platform can work it out. */
export type Verdict = (typeof verdicts)[number];
