// OpenGL's lighting equation (section 2.14.1) at each fragment, with a choice of specular term. All is in eye space.

const SPECULAR_PHONG = 0;
const SPECULAR_BLINN = 1;
const SPECULAR_GAUSSIAN = 2;

// The equation's terms, kept apart so that a texture or a shadow can scale some and not others.
struct Illumination {
  emission: vec3f,
  ambient: vec3f,
  diffuse: vec3f,
  specular: vec3f,
  alpha: f32,
}

fn tilegl_lighting_unit(v: vec3f) -> vec3f {
  return v * inverseSqrt(max(dot(v, v), 1e-30));
}

// WGSL leaves a power of zero undefined. GL wants 0, or 1 when the exponent is 0 too.
fn tilegl_lighting_power(base: f32, exponent: f32) -> f32 {
  return select(f32(exponent == 0), pow(max(base, 1e-30), exponent), base > 0);
}

// The three terms take unit vectors that point away from the surface.
fn specular_phong(normal: vec3f, to_light: vec3f, to_viewer: vec3f, shininess: f32) -> f32 {
  return tilegl_lighting_power(dot(reflect(-to_light, normal), to_viewer), shininess);
}

fn specular_blinn(normal: vec3f, to_light: vec3f, to_viewer: vec3f, shininess: f32) -> f32 {
  return tilegl_lighting_power(dot(normal, tilegl_lighting_unit(to_light + to_viewer)), shininess);
}

// The bell curve that has Blinn's width at the same shininess.
fn specular_gaussian(normal: vec3f, to_light: vec3f, to_viewer: vec3f, shininess: f32) -> f32 {
  let angle = acos(clamp(dot(normal, tilegl_lighting_unit(to_light + to_viewer)), -1, 1));
  return exp(-shininess * angle * angle / 2);
}

fn tilegl_lighting_specular(model: i32, normal: vec3f, to_light: vec3f, to_viewer: vec3f, shininess: f32) -> f32 {
  if (model == SPECULAR_PHONG) { return specular_phong(normal, to_light, to_viewer, shininess); }
  if (model == SPECULAR_GAUSSIAN) { return specular_gaussian(normal, to_light, to_viewer, shininess); }
  return specular_blinn(normal, to_light, to_viewer, shininess);
}

// The direction to the light, and in w the share of it that distance and the spotlight's cone leave.
fn tilegl_lighting_arrival(source: Light, position: vec3f) -> vec4f {
  let is_positional = source.position.w != 0;
  let offset = source.position.xyz / select(1, source.position.w, is_positional) - position * f32(is_positional);
  let to_light = tilegl_lighting_unit(offset);
  let dimming = select(1, dot(source.attenuation, vec3f(1, length(offset), dot(offset, offset))), is_positional);
  let aim = dot(-to_light, tilegl_lighting_unit(source.spot_direction));
  let cone = f32(aim >= source.spot_cos_cutoff) * tilegl_lighting_power(aim, source.spot_exponent);
  // A cutoff is at most 90 degrees, or else 180, which means no cone.
  return vec4f(to_light, select(cone, 1, source.spot_cos_cutoff < -0.5) / max(dimming, 1e-20));
}

fn tilegl_lighting_share(in: Fragment, normal: vec3f, model: i32, surface: Material, source: Light) -> Illumination {
  let shown = select(normal, -normal, scene().two_sided && !in.front_facing);
  let to_viewer = select(vec3f(0, 0, 1), tilegl_lighting_unit(-in.eye_position), scene().local_viewer);
  let arrival = tilegl_lighting_arrival(source, in.eye_position);
  let facing = max(dot(shown, arrival.xyz), 0);
  let highlight = f32(facing > 0) * tilegl_lighting_specular(model, shown, arrival.xyz, to_viewer, surface.shininess);
  return Illumination(
    vec3f(0),
    arrival.w * source.ambient.rgb * surface.ambient.rgb,
    arrival.w * facing * source.diffuse.rgb * surface.diffuse.rgb,
    arrival.w * highlight * source.specular.rgb * surface.specular.rgb,
    surface.diffuse.a,
  );
}

// The share of light(index) alone, with no emission and none of the scene's ambient light.
fn illumination_from(in: Fragment, normal: vec3f, model: i32, index: i32) -> Illumination {
  return tilegl_lighting_share(in, normal, model, material(in), light(index));
}

// `normal` is the front's, of unit length. Two-sided lighting reverses it on a back face.
fn illumination(in: Fragment, normal: vec3f, model: i32) -> Illumination {
  let surface = material(in);
  let ambient = scene().ambient.rgb * surface.ambient.rgb;
  var total = Illumination(surface.emission.rgb, ambient, vec3f(0), vec3f(0), surface.diffuse.a);
  for (var index = 0; index < light_count(); index++) {
    let share = tilegl_lighting_share(in, normal, model, surface, light(index));
    total.ambient += share.ambient;
    total.diffuse += share.diffuse;
    total.specular += share.specular;
  }
  return total;
}

// Sums the terms. `albedo`, often a texel, scales the ambient and diffuse ones and alpha.
fn lit_color(terms: Illumination, albedo: vec4f) -> vec4f {
  return vec4f(terms.emission + albedo.rgb * (terms.ambient + terms.diffuse) + terms.specular, terms.alpha * albedo.a);
}
