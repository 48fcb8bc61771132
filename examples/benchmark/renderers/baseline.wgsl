// The baseline's shaders: one vertex stage for each kind of shading, so that none pays for another's work.

struct Camera {
  clipFromWorld: mat4x4f,
  eyeFromWorld: mat4x4f,
}

struct Draw {
  tint: vec4f,
  translation: vec3f,
}

// Constants of the pipeline, which the compiler can fold.
override lightX: f32;
override lightY: f32;
override lightZ: f32;
override ambient: f32;
override diffuse: f32;
override specular: f32;
override shininess: f32;

@group(0) @binding(0) var<uniform> camera: Camera;
@group(0) @binding(1) var filtering: sampler;
@group(1) @binding(0) var<uniform> draw: Draw;
@group(1) @binding(1) var surface: texture_2d<f32>;
// Or the normal map.
@group(1) @binding(2) var lightMap: texture_2d<f32>;

struct Vertex {
  @location(0) position: vec3f,
  @location(1) texCoord: vec2f,
}

struct Tinted {
  @builtin(position) position: vec4f,
  @location(0) texCoord: vec2f,
}

struct Colored {
  @builtin(position) position: vec4f,
  @location(0) texCoord: vec2f,
  @location(1) color: vec3f,
}

struct LightMapped {
  @builtin(position) position: vec4f,
  @location(0) texCoord: vec2f,
  @location(1) lightMapCoord: vec2f,
}

struct NormalMapped {
  @builtin(position) position: vec4f,
  @location(0) texCoord: vec2f,
  @location(1) toEye: vec3f,
  @location(2) toLamp: vec3f,
}

fn project(vertex: Vertex) -> vec4f {
  return camera.clipFromWorld * vec4f(vertex.position + draw.translation, 1);
}

@vertex
fn tintedVertex(vertex: Vertex) -> Tinted {
  return Tinted(project(vertex), vertex.texCoord);
}

@vertex
fn coloredVertex(vertex: Vertex, @location(2) color: vec3f) -> Colored {
  return Colored(project(vertex), vertex.texCoord, color);
}

// OpenGL's lighting equation for one directional light and a viewer at infinity.
@vertex
fn litVertex(vertex: Vertex, @location(2) worldNormal: vec3f) -> Colored {
  let normal = (camera.eyeFromWorld * vec4f(worldNormal, 0)).xyz;
  let towardsLight = vec3f(lightX, lightY, lightZ);
  let facing = max(dot(normal, towardsLight), 0);
  let halfway = normalize(towardsLight + vec3f(0, 0, 1));
  let highlight = select(0, pow(max(dot(normal, halfway), 1e-6), shininess), facing > 0);
  let brightness = min(ambient + diffuse * facing + specular * highlight, 1);
  return Colored(project(vertex), vertex.texCoord, vec3f(brightness));
}

@vertex
fn lightMappedVertex(vertex: Vertex, @location(2) lightMapCoord: vec2f) -> LightMapped {
  return LightMapped(project(vertex), vertex.texCoord, lightMapCoord);
}

@fragment
fn tintedFragment(@location(0) texCoord: vec2f) -> @location(0) vec4f {
  return textureSample(surface, filtering, texCoord) * draw.tint;
}

@fragment
fn coloredFragment(@location(0) texCoord: vec2f, @location(1) color: vec3f) -> @location(0) vec4f {
  return textureSample(surface, filtering, texCoord) * vec4f(color, 1);
}

@fragment
fn lightMappedFragment(@location(0) texCoord: vec2f, @location(1) lightMapCoord: vec2f) -> @location(0) vec4f {
  return textureSample(surface, filtering, texCoord) * textureSample(lightMap, filtering, lightMapCoord);
}

// These two are normal-mapping.vert and normal-mapping.frag, line for line.
@vertex
fn normalMappedVertex(vertex: Vertex) -> NormalMapped {
  let view = camera.eyeFromWorld;
  let onPlane = mat3x3f(view[0].xyz, -view[2].xyz, view[1].xyz);
  let eyePosition = (view * vec4f(vertex.position, 1)).xyz;
  return NormalMapped(project(vertex), vertex.texCoord, -eyePosition * onPlane, (vec3f(0, 1, -3) - eyePosition) * onPlane);
}

@fragment
fn normalMappedFragment(in: NormalMapped) -> @location(0) vec4f {
  let normal = normalize(2 * textureSample(lightMap, filtering, in.texCoord).xyz - 1);
  let toLamp = normalize(in.toLamp);
  let halfway = normalize(toLamp + normalize(in.toEye));
  let strength = 1.3 / (1 + 0.05 * dot(in.toLamp, in.toLamp));
  let lit = ambient + strength * diffuse * max(dot(normal, toLamp), 0);
  let highlight = strength * specular * pow(max(dot(normal, halfway), 1e-6), shininess);
  return vec4f(textureSample(surface, filtering, in.texCoord).rgb * lit + highlight, 1);
}
