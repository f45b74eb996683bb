// Starts Chromium and serves the built site, for every browser test.
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import puppeteer from 'puppeteer-core';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { findChromium, findFirefox } from '../../scripts/setup/system-packages.mjs';
import { serveSite } from '../../web/cli/serve';

export const SITE_FOLDER = new URL('../../dist/site/', import.meta.url);

function launchChromium() {
  return chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic'],
  });
}

/** Playwright can drive only its own build of Firefox, so this is a Puppeteer browser. */
export function launchFirefox() {
  return puppeteer.launch({ browser: 'firefox', executablePath: findFirefox() });
}

/** Call at the top of a test file. Pages opened by a test are closed after it. */
export function useSite() {
  let browser: Browser;
  let server: Awaited<ReturnType<typeof serveSite>>;
  beforeAll(async () => {
    [browser, server] = await Promise.all([launchChromium(), serveSite(SITE_FOLDER, 0)]);
  });
  afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  /** A blank page in a fresh profile, for tests that prepare it before it loads the site. */
  async function newPage(options: BrowserContextOptions = {}): Promise<Page> {
    const viewport = { width: 1366, height: 900 };
    const context = await browser.newContext({ baseURL: server.url, viewport, ...options });
    context.setDefaultTimeout(60_000);
    return context.newPage();
  }

  /** The site in a fresh profile. `address` is relative to it, such as a link's `#...` part. */
  async function open(address = '', options: BrowserContextOptions = {}): Promise<Page> {
    const page = await newPage(options);
    await page.goto(`./${address}`);
    return page;
  }

  return { open, newPage, url: () => server.url };
}
