/** In UTF-16 code units. */
export const MAX_SHADER_LENGTH = 2 ** 21;

// The depths bound every recursion over a shader, so that none can overflow the stack.

/** Of braces, with each `else if` as one more. WGSL asks for 127. */
export const MAX_STATEMENT_DEPTH = 255;
/** Of an expression's tree, in which each operator of a chain is one level. */
export const MAX_EXPRESSION_DEPTH = 512;
/** Of arrays and structures inside each other. WGSL asks for 15. */
export const MAX_TYPE_DEPTH = 255;

/** Of one function. It is WGSL's own limit. */
export const MAX_PARAMETERS = 255;

/**
 * In lockstep, a function that takes derivatives and a pointer is copied to each of its calls. Nested
 * calls could double the code at every level.
 */
export const MAX_INLINED_CALLS = 4096;

/** Under their names in `raster.limits`. */
export const SHADER_LIMITS = {
  maxShaderLength: MAX_SHADER_LENGTH,
  maxShaderStatementDepth: MAX_STATEMENT_DEPTH,
  maxShaderExpressionDepth: MAX_EXPRESSION_DEPTH,
  maxShaderTypeDepth: MAX_TYPE_DEPTH,
  maxShaderInlinedCalls: MAX_INLINED_CALLS,
} as const;
export type ShaderLimit = keyof typeof SHADER_LIMITS;
