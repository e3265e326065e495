// What the examples share: the camera, a vertex shader for shapes, and a little light.
struct Scene {
  clipFromWorld: mat4x4f,
  viewFromWorld: mat4x4f,
  // Whatever the example gave to `stage.setOptions`.
  options: vec4f,
}

struct Vertex {
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) color: vec3f,
  // The u and v of a model's textures, and alpha.
  @location(3) coordinates: vec3f,
}

struct Surface {
  // Invariant, because a colour draw must find exactly the depth that a depth draw left.
  @builtin(position) @invariant position: vec4f,
  // At the centroid, because a pixel's centre may lie far outside a sliver on the silhouette.
  @location(0) @interpolate(perspective, centroid) normal: vec3f,
  @location(1) @interpolate(perspective, centroid) color: vec3f,
  @location(2) world: vec3f,
  @location(3) coordinates: vec3f,
}

@group(0) @binding(0) var<uniform> scene: Scene;

const keyLight = vec3f(-0.45, 0.65, 0.61);

fn surfaceAt(world: vec3f, vertex: Vertex) -> Surface {
  let normal = (scene.viewFromWorld * vec4f(vertex.normal, 0)).xyz;
  let position = scene.clipFromWorld * vec4f(world, 1);
  return Surface(position, normal, vertex.color, world, vertex.coordinates);
}

// A corner of one triangle that covers the whole picture.
fn screenCorner(index: u32) -> vec2f {
  return vec2f(select(-1.0, 3.0, index == 1), select(-1.0, 3.0, index == 2));
}

fn lit(surface: Surface) -> vec3f {
  // A model may be open or inside out, so a normal that clearly points away is turned round.
  let given = normalize(surface.normal + vec3f(0, 0, 1e-6));
  let normal = select(given, -given, given.z < -0.35);
  let diffuse = max(dot(normal, keyLight), 0);
  let highlight = pow(max(dot(normal, normalize(keyLight + vec3f(0, 0, 1))), 0), 60);
  let rim = pow(1 - min(abs(normal.z), 1), 3);
  let light = surface.color * (0.08 + 0.9 * diffuse) + vec3f(0.03, 0.07, 0.14) * rim;
  // Modulation scales before the attachment clamps, so a colour above 1 would weigh too much.
  return sqrt(saturate(light + 0.45 * highlight));
}

@vertex
fn shapeVertex(vertex: Vertex) -> Surface {
  return surfaceAt(vertex.position, vertex);
}

@vertex
fn screenVertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(screenCorner(index), 0, 1);
}

@fragment
fn litFragment(surface: Surface) -> @location(0) vec4f {
  return vec4f(lit(surface), 1);
}
