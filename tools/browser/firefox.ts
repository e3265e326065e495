// conda-forge's Firefox, whose WGSL compiler is Naga, on Mesa 26's lavapipe.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type AddressInfo, type Server } from 'node:net';
import { join } from 'node:path';
import puppeteer, { type Browser } from 'puppeteer-core';
import { installAdvice, mesaEnvironment, stackPrefix } from '../runtimes/conda-stacks.js';

const loopback = '127.0.0.1';

const webGpuPreferences = { 'dom.webgpu.enabled': true, 'gfx.webgpu.ignore-blocklist': true };

function findFirefox(): string {
  const path = join(stackPrefix('firefox', 'FRAGOPS_FIREFOX'), 'bin/FirefoxApp/firefox');
  if (existsSync(path)) return path;
  const advice = installAdvice('firefox', 'firefox', 'FRAGOPS_FIREFOX');
  throw new Error(`Found no Firefox at ${path}. ${advice}`);
}

/** Firefox calls its makers' services as it starts. This proxy hangs up on every such call. */
async function startRefusingProxy(): Promise<Server> {
  const proxy = createServer((socket) => socket.destroy()).unref();
  await once(proxy.listen(0, loopback), 'listening');
  return proxy;
}

/** Only pages on the loopback address pass the proxy by. */
function proxyPreferences(proxy: Server): Record<string, unknown> {
  const { port } = proxy.address() as AddressInfo;
  const manual = 1;
  const off = 5;
  return {
    'network.proxy.type': manual,
    'network.proxy.http': loopback,
    'network.proxy.http_port': port,
    'network.proxy.ssl': loopback,
    'network.proxy.ssl_port': port,
    // These would each go round the proxy.
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
    'network.connectivity-service.enabled': false,
    'network.dns.disabled': true,
    'network.trr.mode': off,
  };
}

export async function launchFirefox(): Promise<Browser> {
  const executablePath = findFirefox();
  const env = { ...mesaEnvironment(), MOZ_CRASHREPORTER_DISABLE: '1' };
  const proxy = await startRefusingProxy();
  try {
    const browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath,
      env,
      extraPrefsFirefox: { ...webGpuPreferences, ...proxyPreferences(proxy) },
    });
    browser.once('disconnected', () => void proxy.close());
    return browser;
  } catch (error) {
    proxy.close();
    throw error;
  }
}
