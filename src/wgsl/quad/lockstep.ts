import { isPerLane, type Emission, type ExpressionWriter } from '../emit/expression-writer.js';
import { inLane, QUAD_LANES } from '../emit/names.js';
import { fail, failAtLimit } from '../error.js';
import { MAX_INLINED_CALLS, MAX_PARAMETERS, MAX_SHADER_LENGTH } from '../limits.js';
import { May } from '../semantics/behaviors.js';
import type { Call, FunctionDeclaration, Parameter } from '../syntax/ast.js';
import { withoutParentheses } from '../syntax/tree.js';
import { LockstepBody, type ReturnSlot } from './lockstep-body.js';
import { mustInline, runsInLockstep } from './lockstep-functions.js';
import { ALL_LANES, QuadCode } from './quad-code.js';
import type { LockstepCaller } from './quad-sequencer.js';
import { Uniformity } from './uniformity.js';

/** A body that is yet to be written into a line of its caller's. */
interface Inlining {
  readonly callee: FunctionDeclaration;
  readonly code: QuadCode;
  readonly returnSlot: ReturnSlot | undefined;
  readonly caller: QuadCode;
  readonly line: number;
}

/**
 * Writes the functions that reach a derivative, so that one thread runs a whole quad through them.
 * Each takes every argument once per lane, except textures and samplers, then the mask of active
 * lanes if a caller may have some off. It returns an array of four.
 */
export class Lockstep {
  private readonly uniformity: Uniformity;
  private readonly inlinings: Inlining[] = [];
  private inlinedLength = 0;

  constructor(private readonly emission: Emission) {
    const functions = emission.declarations.filter((it) => runsInLockstep(emission, it));
    this.uniformity = new Uniformity(emission, functions);
  }

  writeFunction(declaration: FunctionDeclaration): string {
    const { emission } = this;
    if (mustInline(emission, declaration)) return '';
    const code = new QuadCode(emission);
    const parameters = declaration.parameters.flatMap((parameter) =>
      this.writersOf(code, parameter).map((writer) => writer.write(parameter).trimStart()),
    );
    const takesMask = this.uniformity.diverges(declaration);
    if (takesMask) parameters.push('user_entering: vec4<bool>');
    if (parameters.length > MAX_PARAMETERS) {
      const most = Math.floor(MAX_PARAMETERS / QUAD_LANES.length);
      fail(declaration.name, `a function with derivatives can have at most ${most} parameters`);
    }
    // Spelt as in each `return`: to Naga, an array of an alias is another type.
    const returnType =
      declaration.returnType && `array<${code.leader.briefType(declaration.returnType)}, 4>`;
    const signature = `${emission.names.of(declaration)}(${parameters.join(', ')})`;
    code.add(`fn ${signature}${returnType ? ` -> ${returnType}` : ''} {`);
    code.add(`var ${code.active} = ${takesMask ? 'user_entering' : ALL_LANES};`);

    const firstInlining = this.inlinings.length;
    const returnSlot = this.declareReturnSlot(code, declaration);
    this.writeBody(code, declaration, returnSlot);
    const last = declaration.body.statements.at(-1);
    if (returnSlot && (last?.kind !== 'return' || this.uniformity.isMasked(last))) {
      code.add(`return ${returnType}(${valuesIn(returnSlot).join(', ')});`);
    }
    code.add('}');
    this.writeInlinings(firstInlining);
    return code.lines.join('\n');
  }

  private writeBody(code: QuadCode, declaration: FunctionDeclaration, slot?: ReturnSlot): void {
    const { behaviors, entry, state } = this.emission;
    const { statements } = declaration.body;
    const body = new LockstepBody(code, this.uniformity, this.writeCall, slot);
    const split = statements.findLastIndex((it) => behaviors.may(it, May.takeDerivative)) + 1;
    body.writeStatements(statements.slice(0, split));
    if (declaration === entry && split < statements.length) code.add(...state.passLastDerivative());
    body.writeStatements(statements.slice(split));
  }

  private readonly writeCall: LockstepCaller = (code, call, callee) => {
    const operands = callee.parameters.map((parameter, index) => {
      const argument = call.arguments[index] ?? call;
      return this.writersOf(code, parameter).map(({ write }) =>
        write(withoutParentheses(argument)),
      );
    });
    if (mustInline(this.emission, callee)) {
      this.countInlining(call, callee);
      return this.inline(code, callee, operands);
    }
    if (this.uniformity.diverges(callee)) operands.push([code.active]);
    const text = `${this.emission.names.of(callee)}(${operands.flat().join(', ')})`;
    if (!callee.returnType) {
      code.add(`${text};`);
      return [];
    }
    const results = code.declare('let', 'results', text);
    return QUAD_LANES.map((lane) => `${results}[${lane}]`);
  };

  private countInlining(call: Call, { start, end }: FunctionDeclaration): void {
    const calls = 'calls that pass a writable storage pointer to a function with derivatives';
    if (this.inlinings.length === MAX_INLINED_CALLS) {
      failAtLimit(call, `there are more ${calls} than`, 'maxShaderInlinedCalls');
    }
    if ((this.inlinedLength += end - start) > MAX_SHADER_LENGTH) {
      failAtLimit(call, `${calls} copy it, and the copies are longer than`, 'maxShaderLength');
    }
  }

  private inline(caller: QuadCode, callee: FunctionDeclaration, operands: string[][]): string[] {
    const returnSlot = this.declareReturnSlot(caller, callee);
    const code = new QuadCode(this.emission);
    code.add(`var ${code.active} = ${caller.active};`);
    callee.parameters.forEach((parameter, index) => {
      const values = operands[index] ?? [];
      code.writers.forEach(({ write, substitutes }, lane) => {
        if (isPerLane(this.emission, parameter))
          code.add(`let ${write(parameter)} = ${values[lane]};`);
        else substitutes.set(parameter, values.join());
      });
    });
    this.inlinings.push({ callee, code, returnSlot, caller, line: caller.lines.length });
    caller.add('');
    return returnSlot ? valuesIn(returnSlot) : [];
  }

  /** They wait their turn in a list, so that nested ones cannot overflow the stack. */
  private writeInlinings(first: number): void {
    for (let index = first, next; (next = this.inlinings[index]); index++) {
      this.writeBody(next.code, next.callee, next.returnSlot);
    }
    for (const { code, caller, line } of this.inlinings.slice(first).reverse()) {
      caller.lines[line] = `{\n${code.lines.join('\n')}\n}`;
    }
  }

  private declareReturnSlot(
    code: QuadCode,
    { returnType }: FunctionDeclaration,
  ): ReturnSlot | undefined {
    if (!returnType) return undefined;
    const name = this.emission.names.temporary('returned');
    code.addForEachLane((it) => `var ${inLane(name, it.lane)} = ${it.zeroValueOf(returnType)};`);
    return { name, type: returnType };
  }

  private writersOf(code: QuadCode, parameter: Parameter): readonly ExpressionWriter[] {
    return isPerLane(this.emission, parameter) ? code.writers : [code.leader];
  }
}

function valuesIn({ name }: ReturnSlot): string[] {
  return QUAD_LANES.map((lane) => inLane(name, lane));
}
