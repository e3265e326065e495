// The process of one side in Node. It answers each message, a step's name, with that step's outcome.
import { pathToFileURL } from 'node:url';

const { scripts, settings } = JSON.parse(process.argv[2]);
const { createSteps } = await import(pathToFileURL(scripts.steps).href);
const { default: program } = await import(pathToFileURL(scripts.program).href);
const steps = createSteps(program, settings);

const fail = (error) => process.send({ error: error?.message ?? String(error) });
process.on('uncaughtException', fail);
process.on('disconnect', () => process.exit());
process.on('message', (step) => steps[step]().then((value) => process.send({ value }), fail));

const adapter = await navigator.gpu.requestAdapter();
if (adapter) process.send({ value: `${adapter.info.description} in ${navigator.userAgent}` });
else fail('WebGPU offers no adapter.');
