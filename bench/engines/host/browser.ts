import { readFileSync } from 'node:fs';
import type { Page } from 'puppeteer-core';
import { openGpuPage } from '../../../tools/browser/gpu-page.js';
import type { Steps } from '../side/steps.js';
import type { OpenHost } from './host.js';

/** Returns an expression for the module, as the page's code. */
async function offerModule(page: Page, path: string): Promise<string> {
  const url = await page.evaluate(
    (code) => URL.createObjectURL(new Blob([code], { type: 'text/javascript' })),
    readFileSync(path, 'utf8'),
  );
  return `(await import('${url}'))`;
}

/** Rejects once the page crashes, throws, or asks for anything from outside. */
async function watchPage(page: Page): Promise<{ fault: Promise<never> }> {
  const { origin } = new URL(page.url());
  await page.setRequestInterception(true);
  const fault = new Promise<never>((_, reject) => {
    page.on('error', reject).on('pageerror', reject);
    page.on('request', (request) => {
      const url = new URL(request.url());
      if (url.origin === origin || url.protocol === 'data:') return void request.continue();
      reject(new Error(`The engine asked for ${url.href}, and a scene may download nothing.`));
      void request.abort();
    });
  });
  fault.catch(() => undefined);
  return { fault };
}

/** Each launch has a new profile, and so an empty shader cache. */
export const openBrowserHost: OpenHost = async (scripts, settings) => {
  const gpuPage = await openGpuPage();
  const { page, description } = gpuPage;
  // Engines print banners. What they log as an error fails the step.
  page.off('console');
  try {
    const steps = await offerModule(page, scripts.steps);
    const program = await offerModule(page, scripts.program);
    const { fault } = await watchPage(page);
    await page.evaluate(`(async () => {
      globalThis.steps = ${steps}.createSteps(${program}.default, ${JSON.stringify(settings)});
    })()`);
    return {
      description,
      run: (step) =>
        Promise.race([fault, page.evaluate(`steps.${step}()`)]) as ReturnType<Steps[typeof step]>,
      close: () => gpuPage.close(),
    };
  } catch (error) {
    await gpuPage.close();
    throw error;
  }
};
