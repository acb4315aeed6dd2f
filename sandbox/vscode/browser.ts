import { chromium, type Browser } from 'playwright-core';
import { findBrowser } from './fetch';

/** A headless browser that can reach nothing but this machine. Set HEADED=1 to watch it. */
export async function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: await findBrowser(),
    headless: !process.env.HEADED,
    args: [
      '--disable-background-networking',
      '--disable-quic',
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
  });
}
