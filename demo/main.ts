import { benchmark, type Settings } from './catalog/benchmark.js';
import { connect } from './page/connect.js';
import { setUpForms } from './page/forms.js';
import { readLink } from './page/link.js';
import { setUpModelInput } from './page/model-input.js';
import { setUpNavigation } from './page/navigation.js';
import { setUpOrbit } from './page/orbit.js';
import { setUpSource } from './page/source.js';
import { Store } from './page/state.js';
import { prepareFor, showPanel } from './page/viewport.js';
import { benchmarkPanel } from './panels/benchmark.js';

const store = new Store(readLink(location.hash));
setUpNavigation(store);
setUpForms(store);
setUpOrbit(store);
setUpModelInput(store);
setUpSource(store);
store.watchEntry((entry) => {
  prepareFor(entry);
  if (entry === benchmark) showPanel(benchmarkPanel(() => store.state.settings as Settings));
});
connect(store);
