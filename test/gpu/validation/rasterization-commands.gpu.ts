import type { DynamicStateName } from 'fragops';
import { commandRule, beforeDraw, run, type Command } from './fixtures.js';
import { repeated, testRules, type Rule } from './rules.js';

testRules('rasterization command', [
  commandRule('setLineWidth', 'width is -1', [0], [-1]),
  commandRule(
    'setLineStipple',
    'factor is 257',
    [256, 0],
    [257, 0],
    'vkCmdSetLineStipple-lineStippleFactor-02776',
  ),
  commandRule('setLineStipple', 'pattern is -1', [1, 0], [1, -1]),
  commandRule('setCullMode', "mode is 'both'", ['front-and-back'], ['both']),
  commandRule('setFrontFace', "frontFace is 'clockwise'", ['cw'], ['clockwise']),
  commandRule('setDepthBias', 'slopeFactor is undefined', [1, 0, -1], [1, 0]),
  commandRule('setLogicOp', "logicOp is 'not'", ['invert'], ['not']),
  commandRule('setColorWriteEnable', 'enables has 9', [repeated(8, true)], [repeated(9, true)]),
  commandRule('setColorWriteMask', 'from index 7 has 2', [6, [1, 1]], [7, [1, 1]]),
  commandRule('setColorWriteMask', '[0] is 16', [0, [15]], [0, [16]]),
]);

/** For each state, the parameters of its command, and the rule that a draw breaks without it. */
const SETTINGS: Partial<Record<DynamicStateName, [parameters: unknown[], vuid?: string]>> = {
  shadingRateImageEnable: [[true], 'None-07647'],
  viewportShadingRatePalette: [[0, [['2x2']]]],
  coarseSampleOrder: [['default']],
  sampleLocationsEnable: [[true], 'None-07634'],
  sampleLocations: [[{ gridSize: [1, 1], locations: [[0, 0]] }], 'None-06666'],
  lineWidth: [[2], 'None-07833'],
  lineStippleEnable: [[true], 'None-07638'],
  lineStipple: [[1, 1], 'None-07849'],
  cullMode: [['back'], 'None-07840'],
  frontFace: [['cw'], 'None-07841'],
  depthBiasEnable: [[true], 'None-04877'],
  depthBias: [[0, 0, 0], 'None-07834'],
  logicOpEnable: [[true], 'None-07626'],
  logicOp: [['xor'], 'logicOp-04878'],
  colorWriteEnable: [[[true]], 'None-07749'],
  colorWriteMask: [[0, [1]], 'None-07629'],
};

const commandOf = (name: string) => `set${name[0]!.toUpperCase()}${name.slice(1)}` as Command;

const drawWithout = beforeDraw(
  { primitive: { topology: 'line-list' }, dynamicState: Object.keys(SETTINGS) },
  (pass, omitted) => {
    for (const [name, [parameters]] of Object.entries(SETTINGS)) {
      if (name !== omitted) run(pass, commandOf(name), parameters);
    }
  },
);

testRules('unset rasterization state', [
  ...Object.entries(SETTINGS).map(([name, [, vuid]]): Rule => [
    `lists '${name}'`,
    null,
    name,
    drawWithout,
    vuid && `vkCmdDraw-${vuid}`,
  ]),
  [
    "lists 'fragmentShadingRate'",
    true,
    false,
    beforeDraw(
      { dynamicState: ['fragmentShadingRate'] },
      (pass, isSet) => isSet && pass.setFragmentShadingRate([1, 2]),
    ),
  ],
  [
    'for index 1',
    2,
    1,
    beforeDraw(
      { viewportCount: 2, shadingRateImage: {}, dynamicState: ['viewportShadingRatePalette'] },
      (pass, count) => pass.setViewportShadingRatePalette(0, repeated(count, ['1x1'])),
    ),
  ],
  [
    'for index 0',
    0,
    1,
    beforeDraw({ dynamicState: ['colorWriteMask'] }, (pass, first) =>
      pass.setColorWriteMask(first, [1]),
    ),
  ],
]);

for (const name of Object.keys(SETTINGS).filter((it) => /(?<!colorWrite)Enable$/.test(it))) {
  testRules(commandOf(name), [commandRule(commandOf(name), 'enable is 1', [true], [1])]);
}
