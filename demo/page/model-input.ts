// The visitor's own model, from a drop or from the file input.
import { errorMessage } from '../../common/error-message.js';
import { catalog } from '../catalog/index.js';
import { formatCount } from '../panels/figures.js';
import { byId } from './dom.js';
import { acceptDrops } from './drops.js';
import { linkTo } from './link.js';
import type { Store } from './state.js';

/** An empty message takes the last one away. After a warning there is still a picture. */
function showModelProblem(message: string, kind: 'error' | 'warning' = 'error'): void {
  byId('model-problem-cause').textContent = message;
  byId('model-problem').className = kind;
  byId('model-problem').hidden = message === '';
}

export function setUpModelInput(store: Store): void {
  const input = byId('model-files') as HTMLInputElement;
  let loading: Promise<File[]> | undefined;

  const showStatus = (): void => {
    const { model } = store.state;
    const triangles = formatCount(model?.triangles ?? 0);
    const summary = model ? `${model.name}: ${triangles} triangles` : '';
    byId('model-status').textContent = loading ? 'Loading…' : summary;
    byId('remove-model').hidden = !model;
  };

  const open = async (files: Promise<File[]>): Promise<void> => {
    loading = files;
    showStatus();
    showModelProblem('');
    try {
      const [given, { loadModel }, { modelGeometry }] = await Promise.all([
        files,
        import('../../common/models/load-model.js'),
        import('../../common/scene/model-geometry.js'),
      ]);
      const model = await loadModel(given);
      if (loading !== files) return;
      const triangles = model.indices.length / 3;
      store.update({ model: { name: model.name, triangles, geometry: modelGeometry(model) } });
      showModelProblem(model.warnings.join(' '), 'warning');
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
    if (input.files?.length) void open(Promise.resolve([...input.files]));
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
