import { RasterValidationError } from '../index.js';

export function fail(message: string): never {
  throw new RasterValidationError(message);
}

/** An object whose creation failed has no record, so each later use fails too. */
export function failAsInvalid(object: GPUObjectBase, kind: string): never {
  return fail(`The ${kind} '${object.label}' is invalid, or was not made by the wrapped device`);
}

/** Only the device can look inside an object of its own. */
export function failAsPlain(subject: string): never {
  return fail(
    `${subject} is invalid, or was not made by the wrapped device. Only a native pass, under passes: 'extended', can use an object of the plain device`,
  );
}

/** Runs `work`, and hands the message of a validation error to `onError`. */
export function attempt<Result>(
  work: () => Result,
  onError: (message: string) => void,
): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RasterValidationError)) throw error;
    onError(error.message);
    return undefined;
  }
}

/** Null if nothing turns out to be wrong. */
type Finding = Promise<string | null>;

interface Scope {
  readonly filter: GPUErrorFilter;
  readonly findings: Finding[];
}

/** A script cannot put an error into a native scope, so each has a twin here. */
export class ErrorScopes {
  readonly #device: GPUDevice;
  readonly #scopes: Scope[] = [];
  #isLost = false;
  #catchDepth = 0;

  constructor(device: GPUDevice) {
    this.#device = device;
    void device.lost.then(() => this.silence());
  }

  get isLost(): boolean {
    return this.#isLost;
  }

  get isCatching(): boolean {
    return this.#catchDepth > 0;
  }

  /** A lost device reports no errors. */
  silence(): void {
    this.#isLost = true;
  }

  push(filter: GPUErrorFilter): undefined {
    this.#device.pushErrorScope(filter);
    this.#scopes.push({ filter, findings: [] });
  }

  async pop(): Promise<GPUError | null> {
    const findings = this.#scopes.pop()?.findings ?? [];
    const [native, ...messages] = await Promise.all([this.#device.popErrorScope(), ...findings]);
    // Ours come first, as a native error is often their consequence.
    const message = !this.#isLost && messages.find((it) => it !== null);
    return message ? new GPUValidationError(message) : native;
  }

  /** The scope is the one that is open now, however late the finding comes. */
  report(message: string | Finding): void {
    if (this.#isLost) return;
    const finding = Promise.resolve(message).catch(() => null);
    const scope = this.#scopes.findLast(({ filter }) => filter === 'validation');
    if (scope) scope.findings.push(finding);
    else void finding.then((found) => found && this.#dispatch(found));
  }

  guard<Result>(call: string, work: () => Result): Result | undefined {
    return attempt(work, (message) => this.report(`${call}: ${message}`));
  }

  /** Keeps the device's validation errors in `work` from the program, and gives the first. */
  catching<Result>(work: () => Result): { result: Result; error: Promise<GPUError | null> } {
    let result: Result;
    let error: Promise<GPUError | null>;
    this.#device.pushErrorScope('validation');
    this.#catchDepth++;
    try {
      result = work();
    } finally {
      this.#catchDepth--;
      error = this.#device.popErrorScope().catch(() => null);
    }
    return { result, error };
  }

  /** For work whose errors the program hears of in another way. */
  quietly<Result>(work: () => Result): Result {
    return this.catching(work).result;
  }

  #dispatch(message: string): void {
    const init = { error: new GPUValidationError(message), cancelable: true };
    const event = new GPUUncapturedErrorEvent('uncapturederror', init);
    if (this.#device.dispatchEvent(event)) console.warn(`fragops: ${message}`);
  }
}
