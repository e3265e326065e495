import puppeteer, { type Browser } from 'puppeteer-core';
import { errorMessage } from '../../common/error-message.js';
import { withinTime } from '../within-time.js';
import { browserCandidates, type BrowserCandidate } from './candidates.js';
import { adapterKinds, browserFlags, type AdapterKind } from './flags.js';

export interface GpuBrowser {
  browser: Browser;
  /** The adapter and the browser, for people to read. */
  description: string;
}

// Where a GPU's driver does not work, Chromium never answers the request for an adapter.
const searchSeconds: Record<AdapterKind, number> = { gpu: 8, cpu: 60 };

const advice = `Install a current Chrome, Chromium or Edge (on Debian: apt-get install chromium), or set
  FRAGOPS_BROWSER        the path of such a browser, or "npm" for the one that npm installed
  FRAGOPS_ADAPTER        "cpu" to draw without a GPU, "gpu" to insist on one
  FRAGOPS_BROWSER_FLAGS  more flags for the browser, such as --no-sandbox in a container`;

async function findAdapter(browser: Browser, url: string, kind: AdapterKind): Promise<string> {
  const page = await browser.newPage();
  await page.goto(url);
  const adapter = await page.evaluate(async () => {
    const info = 'gpu' in navigator ? (await navigator.gpu.requestAdapter())?.info : undefined;
    return info && { name: `${info.vendor} ${info.architecture}`, isCpu: info.isFallbackAdapter };
  });
  await page.close();
  if (!adapter) throw new Error('It offers no WebGPU adapter.');
  if (kind === 'gpu' && adapter.isCpu) throw new Error('It offers only a CPU adapter.');
  return `${adapter.name.trim()} (${kind.toUpperCase()})`;
}

async function launch(
  candidate: BrowserCandidate,
  kind: AdapterKind,
  probeUrl: string,
): Promise<GpuBrowser> {
  const browser = await puppeteer.launch({
    ...candidate.launchOptions(),
    args: browserFlags(kind),
    // One call may be a long benchmark or property test. Callers set their own limits.
    protocolTimeout: 0,
  });
  try {
    const search = findAdapter(browser, probeUrl, kind);
    const adapter = await withinTime(searchSeconds[kind], 'The search for an adapter', search);
    return { browser, description: `${adapter} in ${await browser.version()}` };
  } catch (error) {
    await browser.close();
    throw error;
  }
}

/**
 * Starts the first headless browser that has a WebGPU adapter, on a real GPU if it can.
 * WebGPU exists only in a secure context, so the check needs `probeUrl`, a page on this machine.
 */
export async function launchGpuBrowser(probeUrl: string): Promise<GpuBrowser> {
  const kinds = adapterKinds();
  const failures: string[] = [];
  for (const candidate of browserCandidates()) {
    for (const kind of kinds) {
      try {
        return await launch(candidate, kind, probeUrl);
      } catch (error) {
        const reason = errorMessage(error)
          .trim()
          .replace(/\s*\n\s*/g, '\n    ');
        failures.push(`  ${candidate.name} (${kind.toUpperCase()}): ${reason}`);
      }
    }
  }
  throw new Error(['Found no browser with WebGPU. Tried:', ...failures, '', advice].join('\n'));
}
