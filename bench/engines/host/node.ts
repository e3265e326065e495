import { fork } from 'node:child_process';
import { on, once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { dawnSetUp, forwardErrors } from '../../../tools/runtimes/dawn.js';
import type { Steps } from '../side/steps.js';
import type { OpenHost } from './host.js';

interface Answer {
  value?: unknown;
  error?: string;
}

export const openNodeHost: OpenHost = async (scripts, settings) => {
  const { flags, environment } = dawnSetUp();
  const script = fileURLToPath(new URL('node-child.js', import.meta.url));
  const child = fork(script, [JSON.stringify({ scripts, settings })], {
    execArgv: flags,
    env: environment,
    stdio: ['inherit', 'inherit', 'pipe', 'ipc'],
  });
  forwardErrors(child);
  const answers = on(child, 'message');
  const ended = once(child, 'exit').then(([status, signal]) => ({
    error: `The process ended, with ${signal ?? `status ${status}`}.`,
  }));
  const nextAnswer = async (): Promise<unknown> => {
    const message = answers.next().then(({ value }) => (value as [Answer])[0]);
    const { value, error } = await Promise.race<Answer>([message, ended]);
    if (error !== undefined) throw new Error(error);
    return value;
  };
  const close = async (): Promise<void> => {
    child.kill('SIGKILL');
    await ended;
  };

  try {
    return {
      description: (await nextAnswer()) as string,
      run(step) {
        // If the process has ended, the answer says so.
        child.send(step, () => undefined);
        return nextAnswer() as ReturnType<Steps[typeof step]>;
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
};
