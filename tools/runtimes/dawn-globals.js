// Node loads this before a script, to give it the globals that a page would have.
import { pathToFileURL } from 'node:url';

const { create, globals } = await import(pathToFileURL(process.env.FRAGOPS_DAWN_MODULE).href);

Object.assign(globalThis, globals, {
  // three.js starts a loop of animation frames on `self`. It must not keep the process alive.
  self: globalThis,
  requestAnimationFrame: (callback) => setTimeout(() => callback(performance.now()), 16).unref(),
  cancelAnimationFrame: clearTimeout,
});

const backend = process.env.FRAGOPS_DAWN_BACKEND;
const gpu = create(backend ? [`backend=${backend}`] : []);

// From Node 21 there is a `navigator` already, which has no setter.
Object.defineProperty(globalThis, 'navigator', {
  configurable: true,
  value: { gpu, userAgent: `Node.js/${process.versions.node} with Dawn` },
});
