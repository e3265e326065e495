struct Transforms {
  clipFromModel: mat4x4f,
  viewFromModel: mat4x4f,
}

struct Surface {
  // Invariant, because the colour draw must find exactly the depth that the depth draw left.
  @builtin(position) @invariant position: vec4f,
  // At the centroid, because a pixel's centre may lie far outside a sliver on the silhouette.
  @location(0) @interpolate(perspective, centroid) normal: vec3f,
  @location(1) @interpolate(perspective, centroid) color: vec3f,
}

@group(0) @binding(0) var<uniform> transforms: Transforms;

const keyLight = vec3f(-0.45, 0.65, 0.61);
const backgroundColor = vec3f(0.063, 0.078, 0.11);

@vertex
fn meshVertex(
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) color: vec3f,
) -> Surface {
  return Surface(
    transforms.clipFromModel * vec4f(position, 1),
    (transforms.viewFromModel * vec4f(normal, 0)).xyz,
    color,
  );
}

@fragment
fn meshFragment(surface: Surface, @builtin(front_facing) isFront: bool) -> @location(0) vec4f {
  let normal = normalize(select(-surface.normal, surface.normal, isFront));
  let diffuse = max(dot(normal, keyLight), 0);
  let highlight = pow(max(dot(normal, normalize(keyLight + vec3f(0, 0, 1))), 0), 60);
  let rim = pow(1 - min(abs(normal.z), 1), 3);
  // Even black reflects a little, or it would vanish in the background.
  let color = max(surface.color, vec3f(0.04));
  let light = color * (0.06 + 0.85 * diffuse) + vec3f(0.1, 0.25, 0.45) * rim;
  // Modulation scales before the attachment clamps, so a colour above 1 would weigh too much.
  return vec4f(sqrt(saturate(light + 0.6 * highlight)), 1);
}

// One triangle over the whole picture, on the far plane.
@vertex
fn backgroundVertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(select(-1.0, 3.0, index == 1), select(-1.0, 3.0, index == 2), 1, 1);
}

@fragment
fn backgroundFragment() -> @location(0) vec4f {
  return vec4f(backgroundColor, 1);
}
