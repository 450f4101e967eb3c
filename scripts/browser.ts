import { chromium, type Browser } from 'playwright-core';
import which from 'which';

const quiet = [
  '--disable-background-networking',
  '--disable-quic',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** The Chromium or Chrome that is installed; Playwright downloads none. */
export function launchBrowser(): Promise<Browser> {
  const onPath = ['chromium', 'chromium-browser']
    .map((name) => which.sync(name, { nothrow: true }))
    .find(Boolean);
  const executablePath = process.env.CHROMIUM_PATH ?? onPath ?? undefined;
  return chromium.launch({
    executablePath,
    channel: executablePath ? undefined : 'chrome',
    args: quiet,
  });
}
