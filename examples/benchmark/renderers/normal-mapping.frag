// Blinn-Phong light from a lamp that fades with distance.
uniform sampler2D surface, normalMap;
uniform float ambient, diffuse, specular, shininess;
varying vec2 texCoord;
varying vec3 toEye, toLamp;

void main() {
  vec3 normal = normalize(2.0 * texture2D(normalMap, texCoord).xyz - 1.0);
  vec3 direction = normalize(toLamp);
  vec3 halfway = normalize(direction + normalize(toEye));
  float strength = 1.3 / (1.0 + 0.05 * dot(toLamp, toLamp));
  float lit = ambient + strength * diffuse * max(dot(normal, direction), 0.0);
  float highlight = strength * specular * pow(max(dot(normal, halfway), 1e-6), shininess);
  gl_FragColor = vec4(texture2D(surface, texCoord).rgb * lit + highlight, 1.0);
}
