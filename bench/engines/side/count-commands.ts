// Counts at the native interfaces, beneath the drop-in, and only what is submitted.

export interface CommandCounts {
  dispatches: number;
  draws: number;
  copies: number;
  /** Of buffers. An attachment's `loadOp` is part of its pass. */
  clears: number;
}

type Observer = (target: object, firstArgument: unknown, result: unknown) => void;

function observe(prototype: object, names: RegExp, observer: Observer): void {
  for (const name of Object.getOwnPropertyNames(prototype).filter((it) => names.test(it))) {
    const method = Reflect.get(prototype, name) as (...given: unknown[]) => unknown;
    Reflect.set(prototype, name, function (this: object, ...given: unknown[]) {
      const result = method.apply(this, given);
      observer(this, given[0], result);
      return result;
    });
  }
}

const noCommands = (): CommandCounts => ({ dispatches: 0, draws: 0, copies: 0, clears: 0 });

export function totalOf({ dispatches, draws, copies, clears }: CommandCounts): number {
  return dispatches + draws + copies + clears;
}

/** Starts to count on every device. The function returned gives the counts since its last call. */
export function countCommands(): () => CommandCounts {
  // An encoder shares one record with its passes, and with what it finishes as.
  const records = new WeakMap<object, CommandCounts>();
  const recordOf = (holder: object): CommandCounts => {
    let record = records.get(holder);
    if (!record) records.set(holder, (record = noCommands()));
    return record;
  };
  const count = (prototype: object, names: RegExp, kind: keyof CommandCounts): void =>
    observe(prototype, names, (target) => recordOf(target)[kind]++);
  const share: Observer = (target, _, result) => records.set(result as object, recordOf(target));
  const add = (sum: CommandCounts, holders: unknown): void => {
    for (const record of Array.from(holders as Iterable<object>, recordOf)) {
      for (const kind of Object.keys(sum) as (keyof CommandCounts)[]) sum[kind] += record[kind];
    }
  };

  let submitted = noCommands();
  count(GPUComputePassEncoder.prototype, /^dispatch/, 'dispatches');
  count(GPURenderPassEncoder.prototype, /^(draw|multiDraw)/, 'draws');
  count(GPURenderBundleEncoder.prototype, /^draw/, 'draws');
  count(GPUCommandEncoder.prototype, /^(copy|resolveQuerySet)/, 'copies');
  count(GPUCommandEncoder.prototype, /^clear/, 'clears');
  observe(GPUCommandEncoder.prototype, /^(begin|finish)/, share);
  observe(GPURenderBundleEncoder.prototype, /^finish/, share);
  observe(GPURenderPassEncoder.prototype, /^executeBundles/, (pass, bundles) =>
    add(recordOf(pass), bundles),
  );
  observe(GPUQueue.prototype, /^submit/, (_, buffers) => add(submitted, buffers));

  return () => {
    const counts = submitted;
    submitted = noCommands();
    return counts;
  };
}
