// Tangent-space normal mapping. A tangent is in object space: s grows along xyz, and t along w * cross(normal, xyz).

fn tilegl_normal_mapping_unit(v: vec3f) -> vec3f {
  return v * inverseSqrt(max(dot(v, v), 1e-30));
}

// From tangent space to eye space. The columns are the tangent, the bitangent and the normal.
fn tangent_frame(in: Fragment, tangent: vec4f) -> mat3x3f {
  let modelview = scene().modelview;
  let to_eye = mat3x3f(modelview[0].xyz, modelview[1].xyz, modelview[2].xyz);
  let along = to_eye * tangent.xyz;
  // Interpolation leaves the tangent a little out of the surface.
  let along_s = tilegl_normal_mapping_unit(along - in.normal * dot(in.normal, along));
  // A modelview that mirrors reverses the cross product.
  let handedness = select(1.0, -1.0, tangent.w * determinant(to_eye) < 0);
  return mat3x3f(along_s, handedness * cross(in.normal, along_s), in.normal);
}

// The eye-space unit normal that a normal map's texel stands for. `strength` scales the slopes; 1 is as painted.
fn mapped_normal(in: Fragment, tangent: vec4f, texel: vec4f, strength: f32) -> vec3f {
  return tilegl_normal_mapping_unit(tangent_frame(in, tangent) * ((2 * texel.xyz - 1) * vec3f(strength, strength, 1)));
}
