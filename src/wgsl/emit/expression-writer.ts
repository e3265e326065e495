import { namesImmediateSpace, type ImmediateSpace } from '../immediates.js';
import { colorReadLocation } from '../reflect/effects.js';
import { IO_ATTRIBUTES } from '../reflect/builtin-values.js';
import type { Program } from '../semantics/program.js';
import type { Call, Declaration, Identifier, Node } from '../syntax/ast.js';
import { calledBuiltin, rewriteChildren } from '../syntax/tree.js';
import { LANE, type InvocationState } from './invocation-state.js';
import type { Names } from './names.js';

/** What all the writing of one stage shares. */
export interface Emission extends Program {
  readonly names: Names;
  readonly state: InvocationState;
  /** Declarations that rewritten code has turned out to need. */
  readonly support: Set<string>;
  readonly aliases: Map<Identifier, string>;
  /** What stands for `immediate`. */
  readonly immediateSpace: ImmediateSpace;
}

const MAX_REPEATED_LENGTH = 40;

const KEPT_OFF_KERNELS = new Set([
  ...IO_ATTRIBUTES,
  'vertex',
  'fragment',
  'group',
  'binding',
  'id',
]);

/** Copies the user's text, changing only what needs no new statement. */
export class ExpressionWriter {
  /** Expressions that were evaluated ahead. */
  readonly substitutes = new Map<Node, string>();

  constructor(readonly emission: Emission) {}

  readonly write = (node: Node): string => {
    const substitute = this.substitutes.get(node);
    if (substitute !== undefined) return substitute;
    if (node.kind === 'attribute' && KEPT_OFF_KERNELS.has(node.name)) return '';
    if (node.kind === 'identifier' && node.declaration) return this.nameOf(node.declaration);
    if (namesImmediateSpace(node)) return this.emission.immediateSpace;
    if (node.kind === 'identifier' && node.name === 'textureSampleCompare') {
      return 'textureSampleCompareLevel';
    }
    const read = node.kind === 'call' ? this.writeAttachmentRead(node) : undefined;
    const text = read ?? rewriteChildren(this.emission.code, node, this.write);
    // With a name put before it, it could open a template list.
    return node.kind === 'binary' && node.operator === '<' ? `(${text})` : text;
  };

  nameOf(declaration: Declaration): string {
    return this.emission.names.of(declaration);
  }

  zeroValueOf(type: Identifier): string {
    return `${this.briefType(type)}()`;
  }

  /** For a type of module scope that is written once for each call or exit. */
  briefType(type: Identifier): string {
    if (type.end - type.start <= MAX_REPEATED_LENGTH) return this.write(type);
    const { aliases, names, support } = this.emission;
    let alias = aliases.get(type);
    if (!alias) {
      aliases.set(type, (alias = names.temporary('type')));
      support.add(`alias ${alias} = ${this.write(type)};`);
    }
    return alias;
  }

  private writeAttachmentRead(call: Call): string | undefined {
    const reader = this.attachmentReaderOf(call);
    const sample = call.arguments.at(-1);
    const lane = this.emission.state.hasQuads ? LANE : '0u';
    return reader && sample && `${reader}(${lane}, u32(${this.write(sample)}))`;
  }

  private attachmentReaderOf(call: Call): string | undefined {
    switch (calledBuiltin(call)) {
      case 'colorAttachmentRead':
        return `read_color_attachment_${colorReadLocation(this.emission, call)}`;
      case 'depthAttachmentRead':
        return 'read_depth_attachment';
      case 'stencilAttachmentRead':
        return 'read_stencil_attachment';
      default:
        return undefined;
    }
  }
}
