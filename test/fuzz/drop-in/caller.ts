// Makes the calls of a random program, spoils a few of them, and notes how each one ends.
import { faultsOf } from '../../gpu/native/driver-faults.js';
import { Random } from '../random.js';

/** The words of each of these can take one another's place. */
const WORDS = [
  ['load', 'clear'],
  ['store', 'discard'],
  ['uint16', 'uint32'],
  ['rgba8unorm', 'bgra8unorm', 'rgba8uint', 'depth16unorm', 'depth24plus-stencil8'],
  ['2d', '2d-array', 'cube', '3d'],
  ['all', 'depth-only', 'stencil-only'],
  ['uniform', 'storage', 'read-only-storage'],
  ['float', 'unfilterable-float', 'uint', 'depth'],
  ['triangle-list', 'triangle-strip', 'triangle-fan'],
  ['none', 'front-and-back'],
  ['vertex', 'fragment'],
];
/** A call that comes too seldom or too often breaks a rule of order. */
const MAY_REPEAT = /^(set|begin.*Query|end|push|pop|draw|finish|submit)/;
const MAY_BE_MISSING = /^(set|begin.*Query|end|push|pop)/;

type Holder = Record<string | number, unknown>;

export interface Outcome {
  readonly call: string;
  /** The name of what it threw or rejected with, 'validation' or 'ok'. */
  readonly kind: Promise<string>;
  message?: string;
}

function isData(value: unknown): value is Holder {
  return Array.isArray(value) || value?.constructor === Object;
}

function copyOf<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  if (!isData(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, it]) => [name, copyOf(it)])) as Value;
}

function slotsOf(holder: Holder): [Holder, string][] {
  return Object.entries(holder).flatMap(([name, value]): [Holder, string][] => {
    if (name === 'label' || name === 'code' || ArrayBuffer.isView(value) || value == null)
      return [];
    return isData(value) ? [[holder, name], ...slotsOf(value)] : [[holder, name]];
  });
}

export class Caller {
  readonly outcomes: Outcome[] = [];
  readonly spoilt: string[] = [];
  readonly methods = new Set<string>();
  readonly #made: object[] = [];
  readonly #random: Random;

  /** About one call in `rarity` is spoilt. */
  constructor(
    readonly device: GPUDevice,
    seed: number,
    readonly rarity: number,
  ) {
    this.#random = new Random(~seed);
  }

  /** If the spoilt call throws, the program goes on with the call as it was meant. */
  call<Self extends object, Name extends keyof Self & string>(
    self: Self,
    name: Name,
    ...given: unknown[]
  ): Self[Name] extends (...given: never[]) => infer Result ? Result : never {
    this.methods.add(`${self.constructor.name}.${name}`);
    const random = this.#random;
    const faults = faultsOf(this.device.adapterInfo);
    const isSpared =
      (faults.checksBundlesLoosely && /Bundle/.test(`${self.constructor.name}${name}`)) ||
      (faults.refusesEndOfSecondPass && name === 'end');
    if (this.rarity > 0 && !isSpared && random.oneIn(this.rarity)) {
      const note = (what: string) => this.spoilt.push(`${this.outcomes.length} ${name}: ${what}`);
      if (MAY_BE_MISSING.test(name) && random.oneIn(4)) return note('left out') as never;
      if (MAY_REPEAT.test(name) && random.oneIn(5)) {
        note('repeated');
        this.#invoke(self, name, given);
      } else {
        const changed = copyOf(given);
        note(this.#spoil(changed));
        const attempt = this.#invoke(self, name, changed);
        if (attempt) return attempt.result as never;
      }
    }
    return this.#invoke(self, name, given)?.result as never;
  }

  #invoke(self: object, name: string, given: unknown[]): { result: unknown } | undefined {
    const shown = given.map((it) => this.#show(it)).join(', ');
    let returned: { result: unknown } | undefined;
    let thrown: Error | undefined;
    this.device.pushErrorScope('validation');
    try {
      returned = { result: Reflect.apply(Reflect.get(self, name), self, given) };
    } catch (error) {
      thrown = error as Error;
    }
    const { result } = returned ?? {};
    if (result instanceof Object && !(result instanceof Promise)) this.#made.push(result);
    const rejection = Promise.resolve(result).then(
      () => undefined,
      (error: Error) => error,
    );
    const kind = Promise.all([this.device.popErrorScope(), rejection]).then(([error, rejected]) => {
      outcome.message = (thrown ?? rejected ?? error)?.message;
      return (
        [thrown?.name, rejected && `rejected ${rejected.name}`, error && 'validation']
          .filter(Boolean)
          .join() || 'ok'
      );
    });
    const outcome: Outcome = {
      call: `${this.#show(result)} = ${this.#show(self)}.${name}(${shown})`,
      kind,
    };
    this.outcomes.push(outcome);
    return returned;
  }

  #show(value: unknown): string {
    if (Array.isArray(value)) return `[${value.map((it) => this.#show(it))}]`;
    if (isData(value))
      return `{${Object.entries(value).map(([name, it]) => `${name}: ${this.#show(it)}`)}}`;
    if (!(value instanceof Object))
      return String(value ?? '_')
        .slice(0, 24)
        .trim();
    return `${value.constructor.name}${this.#made.indexOf(value) + 1 || ''}`;
  }

  #spoil(given: unknown[]): string {
    const slots = slotsOf(given as never);
    if (slots.length === 0) return 'unchanged';
    const [holder, name] = this.#random.pick(slots);
    const value = this.#other(holder[name], name, Array.isArray(holder));
    const note = `${name} from ${JSON.stringify(holder[name])} to ${value instanceof Object ? value.constructor.name : String(value)}`;
    holder[name] = value;
    if (value === undefined && !Array.isArray(holder)) Reflect.deleteProperty(holder, name);
    return note;
  }

  #other(value: unknown, name: string, isItem: boolean): unknown {
    const random = this.#random;
    const converts = !faultsOf(this.device.adapterInfo).convertsLoosely;
    if (value?.constructor === Object && !converts) return value;
    if (!isItem && random.oneIn(5)) return undefined;
    if (typeof value === 'boolean') return !value;
    if (typeof value === 'string') {
      const isSpared = value === 'store' && faultsOf(this.device.adapterInfo).mistracksZeros;
      const words = !isSpared && WORDS.find((it) => it.includes(value));
      return words && !random.oneIn(5) ? random.pick(words) : 'unknown';
    }
    if (typeof value === 'number') {
      if (/usage|visibility/.test(name))
        return value ^ (1 << random.below(name === 'usage' ? 5 : 3));
      const wild = converts ? [-1, NaN] : [];
      return random.pick([0, value + 1, value + 2, value + 4, 2 * value, 256, ...wild]);
    }
    if (Array.isArray(value)) {
      const isNumbers = typeof value[0] === 'number';
      return isNumbers && !converts
        ? value
        : random.pick([value.slice(1), [...value, ...value.slice(-1)]]);
    }
    if (isData(value)) return isItem ? value : undefined;
    const alike = this.#made.filter((it) => it.constructor === value?.constructor);
    return alike.length > 0 ? random.pick(alike) : value;
  }
}
