struct Material {
  clipFromModel: mat4x4f,
  viewFromModel: mat4x4f,
  color: vec4f,
}

struct Surface {
  @builtin(position) position: vec4f,
  @location(0) normal: vec3f,
}

@group(0) @binding(0) var<uniform> material: Material;

const light = vec3f(-0.45, 0.65, 0.61);
const halfway = normalize(light + vec3f(0, 0, 1));

@vertex
fn vertexMain(@location(0) position: vec3f, @location(1) normal: vec3f) -> Surface {
  return Surface(
    material.clipFromModel * vec4f(position, 1),
    (material.viewFromModel * vec4f(normal, 0)).xyz,
  );
}

@fragment
fn fragmentMain(surface: Surface) -> @location(0) vec4f {
  let normal = normalize(surface.normal);
  let diffuse = max(dot(normal, light), 0);
  let highlight = pow(max(dot(normal, halfway), 0), 32);
  return vec4f(material.color.rgb * (0.2 + 0.7 * diffuse) + 0.25 * highlight, material.color.a);
}
