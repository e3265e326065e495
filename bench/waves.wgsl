// A costly colour: the sum of 64 waves, which takes 192 sines.
fn waves(point: vec2f) -> vec3f {
  var direction = vec2f(1, 0);
  var sum = vec3f();
  for (var wave = 1; wave <= 64; wave++) {
    direction = 1.03 * vec2f(0.8 * direction.x - 0.6 * direction.y, 0.6 * direction.x + 0.8 * direction.y);
    sum += sin(dot(point, direction) + f32(wave) * vec3f(1, 2, 3));
  }
  return 0.5 + sum / 24;
}
