import { expect } from 'chai';
import { runSpoiltProgram } from '../../fuzz/api/spoilt-program.js';
import { deviceErrorOf } from '../../fuzz/device-error.js';
import { caseFailure, seedBatches } from '../../fuzz/random.js';
import { onlyValidate } from '../../fuzz/validating-device.js';
import { gpuTest } from '../../harness/gpu-test.js';

for (const seeds of seedBatches(1, 15)) {
  gpuTest(
    `a spoilt call works or is refused clearly: from ${seeds[0]}`,
    async ({ requestDevice }) => {
      const device = await requestDevice();
      const startCase = onlyValidate(device);
      let changes = 0;
      for (const seed of seeds) {
        startCase();
        let log: string[] = [];
        const error = await deviceErrorOf(device, () => ({ log } = runSpoiltProgram(device, seed)));
        if (error) throw caseFailure(seed, error, log.join('\n'));
        changes += log.length;
      }
      expect(changes, 'changed calls').to.be.above(0);
    },
  );
}
