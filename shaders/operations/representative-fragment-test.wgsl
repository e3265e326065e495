// Keeps the first surviving fragment of a primitive in each tile. The block is the whole tile, and its
// fragments come in row order.
#include fine/trace

var<private> has_representative: bool;

fn representative_fragment_test() {
#if representativeFragmentTest
  let is_thinned = has_representative & (state.representative_fragment_test_enable != 0u);
  has_representative |= fragment.coverage != 0u;
  fragment.coverage = select(fragment.coverage, 0u, is_thinned);
#endif
  trace_step(REPRESENTATIVE_FRAGMENT_TEST, fragment.coverage);
}
