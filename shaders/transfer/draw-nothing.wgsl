// A triangle with no area, for a native draw whose only purpose is to have textures bound.

@vertex
fn collapse() -> @builtin(position) vec4f {
  return vec4f(0.0, 0.0, 0.0, 1.0);
}
