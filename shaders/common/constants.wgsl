// Constants that TypeScript owns.

const WORKGROUP_SIZE = ${constants.workgroupSize}u;
const MAX_WORK_LISTS = ${constants.maxWorkLists}u;
const MAX_POLYGON_VERTICES = ${constants.maxPolygonVertices}u;
const PRIMITIVE_WORDS = ${constants.primitiveWords}u;
const CLIP_LIST = ${constants.clipList}u;
const LARGE_LIST = ${constants.largeList}u;
const NO_QUERY = ${constants.noQuery}u;

const DRAW_CULLS_FRONT = ${constants.drawFlags.cullsFront}u;
const DRAW_CULLS_BACK = ${constants.drawFlags.cullsBack}u;
const DRAW_FRONT_IS_CLOCKWISE = ${constants.drawFlags.frontIsClockwise}u;
const DRAW_CLIPS_DEPTH = ${constants.drawFlags.clipsDepth}u;

const STATUS_LOOP_CUT_SHORT = ${constants.status.loopCutShort}u;
