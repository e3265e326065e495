// Vulkan's compare operations have one bit each for less, equal and greater.
fn compare(operation: u32, is_less: bool, is_equal: bool, is_greater: bool) -> bool {
  return (is_less & ((operation & 1u) != 0u)) |
    (is_equal & ((operation & 2u) != 0u)) |
    (is_greater & ((operation & 4u) != 0u));
}

const COMPARE_ALWAYS = 7u;
