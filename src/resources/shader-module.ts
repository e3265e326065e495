import type { CompilationMessage, ShaderModule } from '../api/resources.js';
import { catchingErrors } from '../gpu/error-scope.js';
import { checkLabel, checkMembers, checkString } from '../validation/checks.js';
import { RasterValidationError, show } from '../validation/error.js';
import { checkUpToLimit } from '../validation/limits.js';
import { nativeCheckSource, parseModule, WgslError, type WgslModule } from '../wgsl/index.js';
import { OwnedObject, type Owner } from './owner.js';

function messageOf(error: WgslError, type: GPUCompilationMessageType): CompilationMessage {
  const { message, line, column, offset, length } = error;
  return { type, message, lineNum: line, linePos: column, offset, length };
}

/** As in WebGPU, a faulty shader gives a module all the same, and fails the pipeline that uses it. */
export class ParsedShaderModule extends OwnedObject implements ShaderModule {
  static readonly creator = 'createShaderModule';
  readonly [Symbol.toStringTag] = 'ShaderModule';
  readonly #parsed: WgslModule | WgslError;
  #messages: Promise<CompilationMessage[]> | undefined;

  constructor(owner: Owner, descriptor: unknown) {
    const members = ['label', 'code', 'compilationHints'] as const;
    const given = checkMembers('The shader module descriptor', descriptor, members);
    super(owner, checkLabel(given.label));
    const code = checkString('code', given.code);
    checkUpToLimit('code.length', code.length, 0, owner.limits, 'maxShaderLength');
    try {
      this.#parsed = parseModule(code);
    } catch (error) {
      if (!(error instanceof WgslError)) throw error;
      this.#parsed = error;
    }
  }

  /** Runs `work` on the parsed module, and turns a fault of the shader into a validation error. */
  use<Result>(path: string, work: (module: WgslModule) => Result): Result {
    try {
      if (this.#parsed instanceof WgslError) throw this.#parsed;
      return work(this.#parsed);
    } catch (error) {
      throw error instanceof WgslError ? this.errorAt(path, messageOf(error, 'error')) : error;
    }
  }

  errorAt(path: string, { message, lineNum, linePos }: CompilationMessage): RasterValidationError {
    const name = this.label ? `${path} (${show(this.label)})` : path;
    return new RasterValidationError(`${name}, line ${lineNum}:${linePos}: ${message}`);
  }

  async getCompilationInfo(): Promise<{ messages: CompilationMessage[] }> {
    if (this.#parsed instanceof WgslError) return { messages: [messageOf(this.#parsed, 'error')] };
    return { messages: await (this.#messages ??= this.#askDevice(this.#parsed)) };
  }

  async #askDevice(module: WgslModule): Promise<CompilationMessage[]> {
    const { device } = this.owner;
    const source = nativeCheckSource(module);
    const { result: native } = catchingErrors(device, () =>
      device.createShaderModule({ label: this.label, code: source.code }),
    );
    const info = await native.getCompilationInfo();
    return [...info.messages].map(({ type, message, offset, length }) => {
      const start = source.toUserOffset(offset);
      const end = Math.max(source.toUserOffset(offset + length), start);
      return messageOf(new WgslError(message, module.code, { start, end }), type);
    });
  }
}
