/** Draws one frame. Every call gives the same, complete picture. */
export type DrawFrame = () => void;

/**
 * The default export of each file in `scenes/`: an ordinary program of an engine, which asks for
 * its own device and knows nothing of fragops.
 */
export type Program = (canvas: HTMLCanvasElement) => Promise<DrawFrame>;
