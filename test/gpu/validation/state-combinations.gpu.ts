import { DEPTH_STENCIL, fragmentOf, pipelineWith } from './fixtures.js';
import { repeated, testRules, type Rule } from './rules.js';

const MULTISAMPLE_STATE = 'VkPipelineMultisampleStateCreateInfo';
const MIXED = { count: 4, colorSampleCount: 2 };
const TO_COLOR = 'VkPipelineCoverageToColorStateCreateInfoNV-coverageToColorEnable-01404';
const coverageInto = (format: string, location: number) => ({
  coverageToColor: { location },
  fragment: { code: '@fragment fn paint() {}', targets: [{ format }] },
});
const earlyRead = (read: string, members: object) => ({
  fragment: { code: fragmentOf(`_ = ${read}(0)`), earlyFragmentTests: true },
  depthStencil: { ...DEPTH_STENCIL, ...members },
});

testRules('pipeline', [
  [
    '(minSampleShading',
    'truncate',
    'merge',
    pipelineWith((coverageReduction) => ({
      coverageReduction,
      multisample: { ...MIXED, minSampleShading: 1 },
    })),
    `${MULTISAMPLE_STATE}-rasterizationSamples-01415`,
  ],
  [
    'a per-sample input',
    'sample_mask',
    'sample_index',
    pipelineWith((name) => ({
      multisample: MIXED,
      fragment: { code: fragmentOf('_ = it', 'vec4f', `@builtin(${name}) it: u32`) },
    })),
    `${MULTISAMPLE_STATE}-rasterizationSamples-01415`,
  ],
  [
    'coverageModulation.table has 4',
    2,
    4,
    pipelineWith((length) => ({
      multisample: MIXED,
      coverageModulation: { mode: 'rgb', table: repeated(length, 1) },
    })),
    'VkPipelineCoverageModulationStateCreateInfoNV-coverageModulationTableEnable-01405',
  ],
  [
    'coverageToColor.location is -1',
    0,
    -1,
    pipelineWith((location) => coverageInto('r8uint', location)),
  ],
  [
    'coverageToColor.location is 1',
    0,
    1,
    pipelineWith((location) => coverageInto('r8uint', location)),
    TO_COLOR,
  ],
  [
    'has r8unorm',
    'r16sint',
    'r8unorm',
    pipelineWith((format) => coverageInto(format, 0)),
    TO_COLOR,
  ],
  [
    'has rg8uint',
    'r32uint',
    'rg8uint',
    pipelineWith((format) => coverageInto(format, 0)),
    TO_COLOR,
  ],
  [
    'alphaToCoverageEnabled is true',
    'vec4f',
    'vec3f',
    pipelineWith((type) => ({
      multisample: { alphaToCoverageEnabled: true },
      fragment: { code: fragmentOf('', type), targets: [{ format: 'r8unorm' }] },
    })),
    'VkGraphicsPipelineCreateInfo-alphaToCoverageEnable-08891',
  ],
  [
    'needs depthWriteEnabled to be false',
    false,
    true,
    pipelineWith((depthWriteEnabled) => earlyRead('depthAttachmentRead', { depthWriteEnabled })),
    'VkGraphicsPipelineCreateInfo-pStages-08711',
  ],
  [
    'depthAttachmentRead with earlyFragmentTests',
    'earlyAndLateFragmentTests',
    'earlyFragmentTests',
    pipelineWith((mode: string) => ({
      fragment: { code: fragmentOf('_ = depthAttachmentRead(0)'), [mode]: true },
      depthStencil: { format: 'depth32float', depthWriteEnabled: true },
    })),
  ],
  [
    'stencilAttachmentRead with earlyFragmentTests',
    'earlyAndLateFragmentTests',
    'earlyFragmentTests',
    pipelineWith((mode: string) => ({
      fragment: { code: fragmentOf('_ = stencilAttachmentRead(0)'), [mode]: true },
      depthStencil: { format: 'stencil8', stencilBack: { passOp: 'zero' } },
    })),
  ],
  ...Object.entries({ entryPoint: 'paint', earlyFragmentTests: true }).map(
    ([name, value]): Rule => [
      `fragment.${name} needs a shader`,
      undefined,
      value,
      pipelineWith((given) => ({ fragment: { module: undefined, [name]: given } })),
    ],
  ),
  [
    'needs a stencil write mask of 0',
    0,
    1,
    pipelineWith((stencilWriteMask) =>
      earlyRead('stencilAttachmentRead', { stencilWriteMask, stencilBack: { passOp: 'zero' } }),
    ),
    'VkGraphicsPipelineCreateInfo-pStages-08712',
  ],
  [
    'multisample.minSampleShading is 0.5',
    1,
    0.5,
    pipelineWith((minSampleShading) => ({
      multisample: { count: 4, minSampleShading },
      fragment: { code: fragmentOf('_ = colorAttachmentRead(0, 0)') },
    })),
  ],
]);
