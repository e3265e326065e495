// Vulkan's compare operations have one bit each for less, equal and greater. Compilers fold a select
// on a static operation, where they would keep a logical "and".
fn compare(operation: u32, is_less: bool, is_equal: bool, is_greater: bool) -> bool {
  var passes = select(false, is_less, (operation & 1u) != 0u);
  passes = select(passes, passes | is_equal, (operation & 2u) != 0u);
  return select(passes, passes | is_greater, (operation & 4u) != 0u);
}

const COMPARE_ALWAYS = 7u;
