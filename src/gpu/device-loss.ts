/** A runtime may abort pending work a little before it says that the device is lost. */
const GRACE_MILLISECONDS = 500;

type Listener = (info: GPUDeviceLostInfo) => void;

/** One reaction to `device.lost` serves all, as a promise never forgets those that it is given. */
class LossWatch {
  readonly listeners = new Set<Listener>();
  info: GPUDeviceLostInfo | undefined;

  constructor(device: GPUDevice) {
    void device.lost.then((info) => {
      this.info = info;
      for (const listener of this.listeners) listener(info);
    });
  }
}

const watches = new WeakMap<GPUDevice, LossWatch>();

async function gracePeriod({ queue }: GPUDevice): Promise<void> {
  await queue.onSubmittedWorkDone().catch(() => undefined);
  await new Promise((resolve) => setTimeout(resolve, GRACE_MILLISECONDS));
}

class DeviceLostError extends Error {
  constructor(info: GPUDeviceLostInfo) {
    const detail = info.message ? `: ${info.message}` : '';
    super(`The device was lost (reason: ${info.reason})${detail}`, { cause: info });
  }
}

/** Settles as `work` does, but rejects with the cause as soon as the device is lost. */
export async function unlessLost<Result>(
  device: GPUDevice,
  work: Promise<Result>,
): Promise<Result> {
  const watch = watches.get(device) ?? new LossWatch(device);
  watches.set(device, watch);
  let listener: Listener = () => undefined;
  const loss = new Promise<never>((_, reject) => {
    listener = (info) => reject(new DeviceLostError(info));
  });
  if (watch.info) listener(watch.info);
  watch.listeners.add(listener);
  const explained = work.catch(async (error: unknown) => {
    if (error instanceof DOMException) await gracePeriod(device);
    throw error;
  });
  try {
    return await Promise.race([loss, explained]);
  } finally {
    watch.listeners.delete(listener);
  }
}
