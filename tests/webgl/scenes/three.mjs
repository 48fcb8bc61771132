import * as THREE from '/node_modules/three/build/three.module.js';
import { checkerboard } from './pictures.mjs';

function stage(canvas, options) {
  const renderer = new THREE.WebGLRenderer({ canvas, ...options });
  const scene = new THREE.Scene();
  scene.background = new THREE.Color(0x203040);
  const camera = new THREE.PerspectiveCamera(45, canvas.width / canvas.height, 0.5, 40);
  camera.position.set(0, 3, 7);
  camera.lookAt(0, 0.7, 0);
  const add = (object, ...position) => {
    object.position.set(...position);
    scene.add(object);
    return object;
  };
  const render = () => {
    renderer.render(scene, camera);
    return renderer.getContext();
  };
  return { renderer, scene, camera, add, render };
}

function tiles() {
  const texture = new THREE.DataTexture(checkerboard(64, 16, [220, 220, 160], [140, 110, 60]), 64, 64);
  return Object.assign(texture, {
    colorSpace: THREE.LinearSRGBColorSpace,
    magFilter: THREE.LinearFilter,
    minFilter: THREE.LinearMipmapLinearFilter,
    generateMipmaps: true,
    needsUpdate: true,
  });
}

const floor = (material) => new THREE.Mesh(new THREE.PlaneGeometry(9, 9).rotateX(-Math.PI / 2), material);

export function lights(canvas) {
  const { renderer, add, render } = stage(canvas, { antialias: true });
  renderer.toneMapping = THREE.ACESFilmicToneMapping;
  add(new THREE.HemisphereLight(0x8899ff, 0x332211, 0.7), 0, 1, 0);
  add(new THREE.DirectionalLight(0xffffff, 1.5), 2, 4, 3);
  add(new THREE.PointLight(0xff8844, 12), -2, 2, 2);
  add(new THREE.SpotLight(0x66ff88, 40, 0, 0.5, 0.4), 2, 4, 1);
  add(floor(new THREE.MeshLambertMaterial({ map: tiles() })), 0, 0, 0);
  const metal = new THREE.MeshStandardMaterial({ color: 0xcc4433, roughness: 0.35, metalness: 0.3 });
  add(new THREE.Mesh(new THREE.TorusKnotGeometry(0.7, 0.25, 64, 12), metal), -1.3, 1.2, 0);
  const faceted = new THREE.MeshPhongMaterial({ color: 0x3366cc, shininess: 60, flatShading: true });
  add(new THREE.Mesh(new THREE.IcosahedronGeometry(1, 1), faceted), 1.4, 1, 0);
  return render();
}

export function shadows(canvas) {
  const { renderer, add, render } = stage(canvas);
  renderer.shadowMap.enabled = true;
  add(new THREE.AmbientLight(0xffffff, 0.3), 0, 0, 0);
  for (const light of [
    add(new THREE.DirectionalLight(0xffffff, 2), 3, 5, 2),
    add(new THREE.PointLight(0xffcc88, 15), -2, 3, 1),
  ]) {
    light.castShadow = true;
    light.shadow.mapSize.set(256, 256);
    light.shadow.camera.far = 15;
    light.shadow.bias = -0.004;
  }
  const material = new THREE.MeshPhongMaterial({ color: 0xaabbcc });
  const shapes = [
    add(floor(material), 0, 0, 0),
    add(new THREE.Mesh(new THREE.SphereGeometry(0.8, 24, 16), material), 1, 1.2, 0),
    add(new THREE.Mesh(new THREE.BoxGeometry(1, 1, 1).rotateY(0.5), material), -1, 0.6, 0.5),
  ];
  for (const shape of shapes) shape.castShadow = shape.receiveShadow = true;
  return render();
}

/** This version's own way to fetch a bone is in GLSL ES 3, which no WebGL 1 compiles. So the bones are uniforms. */
export function skinning(canvas) {
  const { add, render } = stage(canvas);
  add(new THREE.DirectionalLight(0xffffff, 3), 2, 3, 4);
  const geometry = new THREE.CylinderGeometry(0.3, 0.5, 3, 16, 12).translate(0, 1.5, 0);
  const heights = Array.from({ length: geometry.attributes.position.count }, (_, i) =>
    geometry.attributes.position.getY(i),
  );
  const lower = (y) => Math.min(2, Math.floor(y));
  geometry.setAttribute(
    'skinIndex',
    new THREE.Uint16BufferAttribute(
      heights.flatMap((y) => [lower(y), lower(y) + 1, 0, 0]),
      4,
    ),
  );
  geometry.setAttribute(
    'skinWeight',
    new THREE.Float32BufferAttribute(
      heights.flatMap((y) => [1 - y + lower(y), y - lower(y), 0, 0]),
      4,
    ),
  );
  const bones = [0, 1, 1, 1].map((y) => new THREE.Bone().translateY(y));
  bones.reduce((parent, bone) => parent.add(bone) && bone);
  const material = new THREE.MeshLambertMaterial({ color: 0xffaa55 });
  const mesh = add(new THREE.SkinnedMesh(geometry, material), 0, 0, 0).add(bones[0]);
  mesh.bind(new THREE.Skeleton(bones));
  material.onBeforeCompile = (shader) => {
    shader.uniforms.bones = { value: mesh.skeleton.boneMatrices };
    shader.vertexShader = shader.vertexShader.replace(
      '#include <skinning_pars_vertex>',
      'uniform mat4 bindMatrix, bindMatrixInverse, bones[4]; mat4 getBoneMatrix(float i) { return bones[int(i)]; }',
    );
  };
  for (const bone of bones.slice(1)) bone.rotation.z = 0.6;
  return render();
}

export function instancing(canvas) {
  const { scene, add, render } = stage(canvas, { antialias: true });
  scene.fog = new THREE.Fog(0x203040, 6, 13);
  add(new THREE.DirectionalLight(0xffffff, 3), 2, 3, 4);
  const boxes = new THREE.InstancedMesh(new THREE.BoxGeometry(0.5, 0.5, 0.5), new THREE.MeshLambertMaterial(), 100);
  for (let i = 0; i < boxes.count; i++) {
    const place = new THREE.Matrix4()
      .makeRotationY(i / 8)
      .setPosition((i % 10) - 4.5, (i % 3) / 4, Math.floor(i / 10) - 6);
    boxes.setMatrixAt(i, place);
    boxes.setColorAt(i, new THREE.Color().setHSL(i / 100, 0.7, 0.5));
  }
  add(boxes, 0, 0, 0);
  return render();
}

/** A cube camera, a depth texture, morph targets, points, lines, a sprite and transparency. */
export function targets(canvas) {
  const { renderer, scene, camera, add, render } = stage(canvas);
  add(floor(new THREE.MeshBasicMaterial({ map: tiles() })), 0, 0, 0);
  const box = new THREE.BoxGeometry(1, 1, 1);
  box.morphAttributes.position = [box.clone().scale(0.3, 2, 1).attributes.position];
  const glass = new THREE.MeshBasicMaterial({ color: 0x44ddff, transparent: true, opacity: 0.6 });
  add(new THREE.Mesh(box, glass), -2, 1, 1).morphTargetInfluences[0] = 0.5;
  add(new THREE.Points(new THREE.IcosahedronGeometry(0.8), new THREE.PointsMaterial({ size: 0.3 })), 2.2, 1.2, 0);
  add(new THREE.AxesHelper(0.9), 2.2, 1.2, 0);
  add(new THREE.Sprite(new THREE.SpriteMaterial({ color: 0xff3366 })), 0, 2.7, -1);
  const around = new THREE.WebGLCubeRenderTarget(64);
  add(new THREE.CubeCamera(0.1, 20, around), 0, 1, 0).update(renderer, scene);
  add(new THREE.Mesh(new THREE.SphereGeometry(0.9), new THREE.MeshBasicMaterial({ envMap: around.texture })), 0, 1, 0);
  const target = new THREE.WebGLRenderTarget(64, 64, { depthTexture: new THREE.DepthTexture(64, 64) });
  renderer.setRenderTarget(target);
  renderer.render(scene, camera);
  renderer.setRenderTarget(null);
  const depths = new THREE.ShaderMaterial({
    uniforms: { depths: { value: target.depthTexture } },
    vertexShader:
      'varying vec2 at; void main() { at = uv; gl_Position = vec4(position.xy * 0.5 + vec2(-0.7, 0.7), 0, 1); }',
    fragmentShader:
      'uniform sampler2D depths; varying vec2 at; void main() { gl_FragColor = vec4(vec3(8.0 - 8.0 * texture2D(depths, at).r), 1); }',
  });
  add(new THREE.Mesh(new THREE.PlaneGeometry(), depths), 0, 0, 0);
  return render();
}
