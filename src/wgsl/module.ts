import { RecentCache } from '../gpu/recent-cache.js';
import { failAtLimit, locateFaults, WHOLE_MODULE } from './error.js';
import { MAX_SHADER_LENGTH } from './limits.js';
import { resolveScopes } from './semantics/scopes.js';
import type { Declaration, TranslationUnit } from './syntax/ast.js';
import { checkPlacement } from './syntax/check-placement.js';
import { parseTranslationUnit } from './syntax/parse-translation-unit.js';
import { findAttribute } from './syntax/tree.js';

const STAGES = ['vertex', 'fragment', 'compute'] as const;

export interface EntryPoint {
  readonly name: string;
  readonly stage: (typeof STAGES)[number];
}

/** Never changes once parsed, so any number of pipelines can share it. */
export interface WgslModule {
  readonly code: string;
  readonly entryPoints: readonly EntryPoint[];
  readonly unit: TranslationUnit;
}

/** The drop-in reads a shader for the device, and hands its text to the core soon after. */
const recentModules = new RecentCache<WgslModule>(8);

/** Parses a shader and resolves its names. Throws `WgslError`. */
export function parseModule(code: string): WgslModule {
  return recentModules.get(code, () => parse(code));
}

function parse(code: string): WgslModule {
  return locateFaults(code, () => {
    if (code.length > MAX_SHADER_LENGTH) {
      failAtLimit(WHOLE_MODULE, 'the shader is longer than', 'maxShaderLength');
    }
    const unit = parseTranslationUnit(code);
    resolveScopes(unit);
    const entryPoints: EntryPoint[] = [];
    for (const declaration of unit.declarations) {
      if (declaration.kind === 'function') checkPlacement(declaration);
      const stage = stageOf(declaration);
      if (stage) entryPoints.push({ name: declaration.name.name, stage });
    }
    return { code, entryPoints, unit };
  });
}

export function stageOf(declaration: Declaration): EntryPoint['stage'] | undefined {
  if (declaration.kind !== 'function') return undefined;
  return STAGES.find((stage) => findAttribute(declaration.attributes, stage));
}
