// The descriptor's members for the operations that follow the depth test.
import {
  checkBoolean,
  checkInteger,
  checkMembers,
  checkOneOf,
  orNull,
} from '../validation/checks.js';
import type { DrawState } from './draw-state.js';
import { COVERAGE_MODULATION_MODES, COVERAGE_REDUCTION_MODES } from './enums.js';
import { checkModulationTable } from './state-values.js';

export const COVERAGE_MEMBERS = [
  'representativeFragmentTest',
  'coverageToColor',
  'coverageReduction',
  'coverageModulation',
] as const;

export function checkCoverageState(given: {
  readonly [Name in (typeof COVERAGE_MEMBERS)[number]]?: unknown;
}): Partial<DrawState> {
  const { representativeFragmentTest = false, coverageReduction = 'merge' } = given;
  const toColor = given.coverageToColor ?? { location: 0 };
  const { location } = checkMembers('coverageToColor', toColor, ['location']);
  const modulation = given.coverageModulation ?? { mode: 'none' };
  const { mode, table } = checkMembers('coverageModulation', modulation, ['mode', 'table']);
  const factors = orNull(checkModulationTable)('coverageModulation.table', table);
  return {
    representativeFragmentTestEnable: checkBoolean(
      'representativeFragmentTest',
      representativeFragmentTest,
    ),
    coverageToColorEnable: Boolean(given.coverageToColor),
    coverageToColorLocation: checkInteger('coverageToColor.location', location),
    coverageReductionMode: checkOneOf(
      'coverageReduction',
      coverageReduction,
      COVERAGE_REDUCTION_MODES,
    ),
    coverageModulationMode: checkOneOf('coverageModulation.mode', mode, COVERAGE_MODULATION_MODES),
    coverageModulationTableEnable: factors !== null,
    coverageModulationTable: factors ?? [],
  };
}
