// The visitor's own model, from a drop or from the file input.
import { errorMessage } from '../../tools/error-message.js';
import { catalog } from '../catalog/index.js';
import type { Model } from '../models/load-model.js';
import { formatCount } from '../panels/figures.js';
import { floatsPerVertex } from '../scene/mesh.js';
import type { Geometry } from '../scene/shape.js';
import { byId } from './dom.js';
import { linkTo } from './link.js';
import type { Store } from './state.js';

const clay = [0.8, 0.55, 0.36];

function toGeometry({ positions, normals, colors, indices }: Model): Geometry {
  const vertices = new Float32Array((positions.length / 3) * floatsPerVertex);
  positions.forEach((coordinate, index) => {
    const place = Math.floor(index / 3) * floatsPerVertex + (index % 3);
    vertices[place] = coordinate;
    vertices[place + 3] = normals[index] ?? 0;
  });
  return { vertices, indices, colors: colors ?? positions.map((_, it) => clay[it % 3] ?? 0) };
}

/** An empty message takes the last one away. */
function showModelProblem(message: string): void {
  byId('model-problem-cause').textContent = message;
  byId('model-problem').hidden = message === '';
}

function acceptDrops(open: (files: File[]) => void): void {
  const showHint = (isOn: boolean): boolean => document.body.classList.toggle('dropping', isOn);
  const hasFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes('Files');
  window.addEventListener('dragover', (event) => {
    if (showHint(hasFiles(event))) event.preventDefault();
  });
  window.addEventListener('dragleave', () => showHint(false));
  window.addEventListener('drop', (event) => {
    showHint(false);
    if (!hasFiles(event)) return;
    event.preventDefault();
    open([...(event.dataTransfer?.files ?? [])]);
  });
}

export function setUpModelInput(store: Store): void {
  const input = byId('model-files') as HTMLInputElement;
  let loading: File[] | undefined;

  const showStatus = (): void => {
    const { model } = store.state;
    const triangles = formatCount((model?.geometry.indices.length ?? 0) / 3);
    const summary = model ? `${model.name}: ${triangles} triangles` : '';
    byId('model-status').textContent = loading ? 'Loading…' : summary;
    byId('remove-model').hidden = !model;
  };

  const open = async (files: File[]): Promise<void> => {
    loading = files;
    showStatus();
    showModelProblem('');
    try {
      const { loadModel } = await import('../models/load-model.js');
      const model = await loadModel(files);
      if (loading !== files) return;
      store.update({ model: { name: model.name, geometry: toGeometry(model) } });
      showModelProblem(model.warnings.join(' '));
      if (!store.state.entry.picture?.drawsModel) location.hash = linkTo(catalog[0]);
    } catch (error) {
      if (loading !== files) return;
      showModelProblem(errorMessage(error));
    }
    loading = undefined;
    showStatus();
  };

  acceptDrops((files) => void open(files));
  input.addEventListener('change', () => {
    if (input.files?.length) void open([...input.files]);
    // Choosing the same file again, once it is mended, must count as a change.
    input.value = '';
  });
  byId('remove-model').addEventListener('click', () => {
    store.update({ model: undefined });
    showStatus();
    input.focus();
  });
  byId('dismiss').addEventListener('click', () => showModelProblem(''));
}
