import { onTestFinished, vi } from 'vitest';

/** Makes each look at a clock take 50 ms, so that a few rows are long work on any machine. */
export function hurryClock() {
  let elapsed = 0;
  const [date, time] = [Date.now(), performance.now()];
  const spies = [
    vi.spyOn(Date, 'now').mockImplementation(() => date + elapsed),
    vi.spyOn(performance, 'now').mockImplementation(() => time + (elapsed += 50)),
  ];
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
}
