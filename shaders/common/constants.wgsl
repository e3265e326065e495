// Constants that TypeScript owns.

const WORKGROUP_SIZE = ${constants.workgroupSize}u;
const DISPATCH_ROW = ${constants.dispatchRow}u;
const MAX_POLYGON_VERTICES = ${constants.maxPolygonVertices}u;
const PRIMITIVE_WORDS = ${constants.primitiveWords}u;
const CLIP_COUNTER = ${constants.clipCounter}u;
const LARGE_COUNTER = ${constants.largeCounter}u;
const PARAMETERS_ADDRESS = ${constants.parametersAddress}u;
const RATE_NO_FRAGMENTS = ${constants.rateNoFragments}u;

const DRAW_CULLS_FRONT = ${constants.drawFlags.cullsFront}u;
const DRAW_CULLS_BACK = ${constants.drawFlags.cullsBack}u;
const DRAW_FRONT_IS_CLOCKWISE = ${constants.drawFlags.frontIsClockwise}u;
const DRAW_CLIPS_DEPTH = ${constants.drawFlags.clipsDepth}u;
const DRAW_PROVOKES_LAST = ${constants.drawFlags.provokesLast}u;
const DRAW_SWAPS_AXES = ${constants.drawFlags.swapsAxes}u;
const DRAW_DRAWS_LINES = ${constants.drawFlags.drawsLines}u;
const DRAW_OUTLINES_TRIANGLES = ${constants.drawFlags.outlinesTriangles}u;
const DRAW_IS_BRESENHAM = ${constants.drawFlags.isBresenham}u;
const DRAW_OVERESTIMATES = ${constants.drawFlags.overestimates}u;
const DRAW_OCCLUDES = ${constants.drawFlags.occludes}u;
const DRAW_DRAWS_POINTS = ${constants.drawFlags.drawsPoints}u;

const MAX_PRIMITIVE_WIDTH = ${constants.maxPrimitiveWidth}.0;

const STATUS_INDIRECT_TOO_LARGE = ${constants.status.indirectTooLarge}u;
const STATUS_INDIRECT_OUT_OF_RANGE = ${constants.status.indirectOutOfRange}u;
const STATUS_LOOP_CUT_SHORT = ${constants.status.loopCutShort}u;
