import { drawCommonScenes } from './draw-common-scenes.js';

void drawCommonScenes().then((results) => console.log(JSON.stringify(results)));
