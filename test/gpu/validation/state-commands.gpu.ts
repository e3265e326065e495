import { commandRule, inPass, PIXEL, run, type Command } from './fixtures.js';
import { rectangleRules, testRules, type Rule } from './rules.js';

/** For a command that sets the entries of a list of 16, from an index on. */
const listRules = (command: Command, name: string, item: unknown, vuid?: string): Rule[] => [
  commandRule(command, 'first is 16', [15, [item]], [16, [item]], vuid),
  commandRule(
    command,
    `'${name}' from index 15 has 2`,
    [14, [item, item]],
    [15, [item, item]],
    vuid,
  ),
  commandRule(command, `'${name}' from index 0 has 0`, [0, [item]], [0, []]),
];

const listedRectangleRules = (
  command: Command,
  name: string,
  vulkan: string,
  numbers: [string, string, string],
) =>
  rectangleRules(
    `${name}[0]`,
    inPass((pass, area) => run(pass, command, [0, [area]])),
    [
      `${vulkan}-x-${numbers[0]}`,
      `${vulkan}-offset-${numbers[1]}`,
      `${vulkan}-offset-${numbers[2]}`,
    ],
  );

const SWITCHES: Command[] = [
  'setDiscardRectangleEnable',
  'setAlphaToCoverageEnable',
  'setAlphaToOneEnable',
  'setDepthBoundsTestEnable',
  'setStencilTestEnable',
  'setDepthTestEnable',
  'setDepthWriteEnable',
  'setRepresentativeFragmentTestEnable',
  'setCoverageToColorEnable',
  'setCoverageModulationTableEnable',
];
for (const command of SWITCHES)
  testRules(command, [commandRule(command, 'enable is 1', [true], [1])]);

const VIEWPORT = [0, 0, 8, 8, 0, 1];
const STENCIL_OP = ['front-and-back', 'keep', 'keep', 'keep', 'always'];

testRules('command', [
  ...listRules('setViewports', 'viewport', PIXEL, 'vkCmdSetViewport-firstViewport-01223'),
  ...listRules('setScissors', 'scissor', PIXEL, 'vkCmdSetScissor-firstScissor-00592'),
  ...listRules(
    'setDiscardRectangle',
    'discardRectangle',
    PIXEL,
    'vkCmdSetDiscardRectangleEXT-firstDiscardRectangle-00585',
  ),
  ...listRules(
    'setExclusiveScissor',
    'exclusiveScissor',
    PIXEL,
    'vkCmdSetExclusiveScissorNV-firstExclusiveScissor-02034',
  ),
  ...listRules('setExclusiveScissorEnable', 'exclusiveScissorEnable', true),
  ...listedRectangleRules('setScissor', 'scissor', 'vkCmdSetScissor', ['00595', '00596', '00597']),
  ...listedRectangleRules(
    'setDiscardRectangle',
    'discardRectangle',
    'vkCmdSetDiscardRectangleEXT',
    ['00587', '00588', '00589'],
  ),
  ...listedRectangleRules('setExclusiveScissor', 'exclusiveScissor', 'vkCmdSetExclusiveScissorNV', [
    '02037',
    '02038',
    '02039',
  ]),
  commandRule('setExclusiveScissorEnable', 'exclusiveScissorEnable[0]', [0, [false]], [0, [0]]),
  commandRule('setViewport', 'viewport.x', VIEWPORT.with(0, -0.5), VIEWPORT.with(0, NaN)),
  commandRule('setViewport', 'viewport.y', VIEWPORT.with(1, -32768), VIEWPORT.with(1, -32769)),
  commandRule('setViewport', 'viewport.width is -1', VIEWPORT, VIEWPORT.with(2, -1)),
  commandRule(
    'setViewport',
    'viewport.width is 16385',
    VIEWPORT.with(2, 16384),
    VIEWPORT.with(2, 16385),
    'VkViewport-width-01771',
  ),
  commandRule(
    'setViewport',
    'viewport.height',
    VIEWPORT.with(3, -16384),
    VIEWPORT.with(3, -16385),
    'VkViewport-height-01773',
  ),
  commandRule('setViewport', 'viewport.maxDepth', VIEWPORT, VIEWPORT.with(5, Infinity)),
  commandRule(
    'setScissorRect',
    'scissor.x',
    [0, 0, 8, 8],
    [-1, 0, 8, 8],
    'vkCmdSetScissor-x-00595',
  ),
  commandRule('setScissorRect', 'scissor: x + width', [0, 0, 8, 8], [1, 0, 8, 8]),
  commandRule('setScissorRect', 'scissor: y + height', [0, 0, 8, 8], [0, 1, 8, 8]),
  commandRule('setBlendConstant', 'color[3]', [[0, 0, 0, 9]], [[0, 0, 0, NaN]]),
  commandRule('setDiscardRectangleMode', "mode is 'inside'", ['exclusive'], ['inside']),
  commandRule('setSampleMask', 'samples is 3', [4, [1]], [3, [1]]),
  commandRule('setSampleMask', 'mask has 2', [[1]], [[1, 1]]),
  commandRule('setSampleMask', 'mask is -1', [2 ** 32 - 1], [-1]),
  commandRule('setDepthBounds', 'min is NaN', [0, 1], [NaN, 1]),
  commandRule('setDepthBounds', 'max is undefined', [0, 1], [0]),
  ...['face', 'failOp', 'passOp', 'depthFailOp', 'compareOp'].map((name, index) =>
    commandRule('setStencilOp', `${name} is 'other'`, STENCIL_OP, STENCIL_OP.with(index, 'other')),
  ),
  commandRule('setStencilCompareMask', 'mask is 0.5', ['front', 1], ['front', 0.5]),
  commandRule('setStencilWriteMask', "face is 'both'", ['back', 255], ['both', 255]),
  commandRule('setStencilReference', 'reference is -1', [258], [-1]),
  commandRule('setDepthCompareOp', "compareOp is '<'", ['less'], ['<']),
  commandRule('setCoverageToColorLocation', 'location is -1', [0], [-1]),
  commandRule('setCoverageReductionMode', "mode is 'average'", ['truncate'], ['average']),
  commandRule('setCoverageModulationMode', "mode is 'RGB'", ['rgb'], ['RGB']),
  commandRule('setCoverageModulationTable', 'table[1]', [Float32Array.of(1, 1)], [[1, NaN]]),
]);
