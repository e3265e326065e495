// Stands in for material.wgsl where no shape has a texture, so that no shader pays for one.
fn painted(surface: Surface) -> Surface {
  return surface;
}

fn opacityOf(surface: Surface) -> f32 {
  return 1;
}
