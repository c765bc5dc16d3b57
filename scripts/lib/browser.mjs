import { findOnPath, isExecutable, run } from './commands.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

const FLAGS = [
  // WebGL in software gives the same pixels on every machine.
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // The rest of the window is drawn far faster without it.
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findBrowser() {
  return process.env.VTK_LENS_BROWSER || NAMES.map(findOnPath).find(Boolean) || [MAC_CHROME].find(isExecutable);
}

/** Finds Chromium or Chrome, or installs it where apt can. @returns {string} Its path. */
export function ensureBrowser() {
  const isRoot = process.getuid?.() === 0;
  if (!findBrowser() && findOnPath('apt-get') && (isRoot || findOnPath('sudo'))) {
    console.log('Installing Chromium with apt-get.');
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    try {
      for (const args of [['update'], ['install', '-y', '--no-install-recommends', 'chromium', 'fonts-liberation']]) {
        if (isRoot) run('apt-get', args, { env });
        else run('sudo', ['--non-interactive', 'apt-get', ...args], { env });
      }
    } catch (error) {
      console.error(String(error));
    }
  }
  const path = findBrowser();
  if (path && isExecutable(path)) return path;
  throw new Error('The tests need Chromium or Chrome. Install one, or set VTK_LENS_BROWSER to its path.');
}

/**
 * Starts a browser and signs in to a server.
 * @param {import('./code-server.mjs').CodeServer} server
 * @param {import('playwright-core').BrowserContextOptions} [options]
 */
export async function signIn({ url, password }, options = {}) {
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath: ensureBrowser(), args: FLAGS });
  // The server would compress its many megabytes of scripts anew for each page.
  const extraHTTPHeaders = { 'Accept-Encoding': 'identity' };
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, extraHTTPHeaders, ...options });
  // Generous, because a busy machine is no failure.
  context.setDefaultTimeout(60_000);
  await context.request.post(`${url}/login`, { form: { password }, maxRedirects: 0 });
  return { browser, page: await context.newPage() };
}
