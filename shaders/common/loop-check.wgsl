// Mesa's lavapipe gives an invocation 65,535 loop iterations, then leaves every loop after one.
#include common/scratch

// Call it last. `zero` comes from memory, so that the loop is not folded away.
fn report_cut_short_loops(zero: u32) {
  var bits = zero + 2u;
  var iterations = 0u;
  loop {
    bits >>= 1u;
    iterations++;
    continuing {
      break if bits == 0u;
    }
  }
  if iterations < 2u {
    report(STATUS_LOOP_CUT_SHORT);
  }
}
