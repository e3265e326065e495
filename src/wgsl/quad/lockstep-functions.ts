import type { Emission } from '../emit/expression-writer.js';
import { May } from '../semantics/behaviors.js';
import type { Declaration, FunctionDeclaration } from '../syntax/ast.js';

/** Whether it is a function that the four lanes of a quad must go through together. */
export function runsInLockstep(
  { behaviors }: Emission,
  declaration: Declaration,
): declaration is FunctionDeclaration {
  return declaration.kind === 'function' && behaviors.may(declaration.body, May.takeDerivative);
}

/** Four pointers into one buffer would alias, which WGSL forbids if the callee writes. */
export function mustInline(emission: Emission, declaration: FunctionDeclaration): boolean {
  const { behaviors, views } = emission;
  return (
    behaviors.may(declaration.body, May.writeStorage) &&
    declaration.parameters.some(({ name }) => {
      const view = views.viewOf(name);
      return view?.addressSpace === 'storage' && view.access === 'read_write';
    })
  );
}
