// Writes random GLSL 1.20 that is well conditioned: floats stay within about ±1 and ints within ±9, no function is
// asked for a value near a pole, and whatever jumps does so at a number that arithmetic is unlikely to hit exactly.
//
// In a form, `$vec3` is any expression of that type, `$T` one of the form's own type, and `$B` the bvec of that size.

const FLOATS = ['float', 'vec2', 'vec3', 'vec4'];
const MATRICES = ['mat2', 'mat3', 'mat4', 'mat2x3', 'mat3x2'];
const TYPES = [...FLOATS, ...FLOATS, 'int', 'ivec3', 'bool', 'bvec2', 'mat2', 'mat3', 'mat2x3', 'Part'];

const forms = (text) => text.trim().split(/\s*;\s*/);

const FOR_ANY_FLOATS = forms(`
  ($T + $T) * 0.6; ($T - $float) * 0.6; $T * $T; $float * $T; $T / (1.1 + abs($T)); -$T; sin(3.0 * $T); cos(4.0 * $T);
  tan(0.6 * $T); asin(clamp($T, -0.9, 0.9)); acos(clamp($T, -0.9, 0.9)) - 1.5; atan(2.0 * $T); atan(abs($T) + 0.2, $T) / 3.0;
  pow(abs($T) + 0.3, $T) - 1.0; exp($T) - 1.4; log(abs($T) + 0.4); exp2($T) - 1.2; log2(abs($T) + 0.6); sqrt(abs($T) + 0.1);
  inversesqrt(abs($T) + 0.5) - 1.0; sign($T - 0.137) * 0.7; floor(2.0 * $T + 0.371) * 0.4; ceil($T + 0.413) * 0.5;
  fract($T + 0.293); mod($T + 0.071, 0.83); min($T, $T); max($T, $float); clamp($T, -0.4, 0.7); mix($T, $T, abs($float));
  mix($T, $T, 0.5 * $T); step(0.213, $T); smoothstep(-0.8, 0.9, $T); normalize($T + 2.5); radians(50.0 * $T);
  degrees($T) / 60.0; reflect($T, normalize($T - 2.5)); refract(0.4 * $T, normalize($T + 2.5), 0.7); $bool ? $T : $T;
  faceforward($T, $T + 2.5, $T - 0.177); #($float)`);

const FOR_VECTORS = ['#($B)', '#(lessThan($T, $T + 0.119)) * $T'];
const FOR_MATRICES = forms(
  '($T + $T) * 0.6; $T * $float; matrixCompMult($T, $T); #($float); -$T; $T / (1.5 + abs($float))',
);

// biome-ignore format: a table
const FORMS = {
  float: forms(`length($vec3) - 1.0; distance($vec2, $vec2) - 1.0; dot($vec4, $vec4) * 0.5; float($int) / 9.0; float($bool); $vec4.w;
    $vec3[$index]; $mat3[$index][$index]; $Part.weights[$index]; table[$index].y`),
  vec2: forms('vec2($float, $float); $vec4.zx; $mat2 * $vec2 * 0.6; $vec3 * $mat2x3 * 0.5; $mat3x2[$index]'),
  vec3: forms(`vec3($vec2, $float); $vec4.wyy; cross($vec3, $vec3); $mat3 * $vec3 * 0.5; $mat2x3 * $vec2 * 0.6; vec3($ivec3) / 9.0;
    $Part.place; table[$index].xyz; vec3($vec4)`),
  vec4: forms('vec4($float, $vec3); vec4($vec2, $vec2); $vec2.xyyx; $vec4 * $mat4 * 0.5; vec4($mat2); table[$index]'),
  mat2: forms('mat2($vec4); $T * $T * 0.6; mat2($mat3); transpose($T); $mat3x2 * $mat2x3 * 0.5'),
  mat3: forms('mat3($vec3, $vec3, $vec3); outerProduct($vec3, $vec3); mat3($mat2); mat3($mat4); $mat2x3 * $mat3x2 * 0.6'),
  mat4: forms('mat4($mat3); outerProduct($vec4, $vec4)'),
  mat2x3: forms('outerProduct($vec3, $vec2); transpose($mat3x2); mat2x3($mat3)'),
  mat3x2: forms('mat3x2($vec2, $vec4); transpose($mat2x3)'),
  int: forms('($T + $T) / 2; ($T - $T) / 2; $T * $T / 9; $T / ($index + 1); -$T; int(8.0 * $float + 0.319); int($bool); $ivec3[$index]; $Part.count; $bool ? $T : $T'),
  ivec3: forms('ivec3($int, $int, $int); ivec3(7.0 * $vec3 + 0.283); ($T + $int) / 2; $T.zxy'),
  bool: forms(`$float < $float + 0.127; $float >= 0.181; $int == $int; $int <= $int; $T && $T; $T || $T; $T ^^ $T; !$T; any($bvec3);
    all($bvec2); $ivec3 != $ivec3; bool($int); $bvec2 == $bvec2; $bvec4.z`),
  bvec2: forms('greaterThan($vec2, $vec2 + 0.141); not($T); bvec2($bool, $int); equal($T, $T)'),
  bvec3: forms('lessThanEqual($ivec3, $ivec3); notEqual($ivec3, $ivec3); greaterThanEqual($vec3, vec3(0.153))'),
  bvec4: forms('bvec4($bvec2, $bvec2); lessThan($vec4, vec4(-0.167))'),
  Part: forms('Part($vec3, $int, float[3]($float, $float, $float))'),
};

function formsOf(type) {
  if (MATRICES.includes(type)) return [...FOR_MATRICES, ...FORMS[type]];
  if (!FLOATS.includes(type)) return FORMS[type];
  return [...FOR_ANY_FLOATS, ...FORMS[type], ...FORMS[type], ...(type === 'float' ? [] : FOR_VECTORS)];
}

const DECLARATIONS = `
struct Part { vec3 place; int count; float weights[3]; };
uniform vec4 table[3];
uniform int turns;
uniform bool choice;`;

export class ShaderWriter {
  /** @param {import('./dice.mjs').Dice} dice @param {Record<string, string[]>} ownForms Further forms, by type. */
  constructor(dice, ownForms = {}) {
    this.dice = dice;
    this.ownForms = ownForms;
    this.variables = [];
    this.functions = [];
    this.names = 0;
  }

  /** Declarations and functions, ending with `vec4 shade(vec4 a, vec4 b)`, which gives a colour. @returns {string} */
  source() {
    const helpers = this.dice.repeat(this.dice.int(0, 3), () => [this.helper()]);
    const body = this.scoped(() => {
      this.variables.push({ name: 'a', type: 'vec4' }, { name: 'b', type: 'vec4' });
      const steps = this.dice.repeat(7, () => [this.statement(2), `b = mix(b, ${this.latest()}, 0.4);`]);
      return [...steps, `return 0.5 + 0.3 * (b + ${this.expression('vec4', 2)});`].join('\n');
    });
    return [DECLARATIONS, ...helpers, `vec4 shade(vec4 a, vec4 b) {\n${body}\n}`].join('\n');
  }

  /** A vec4 made of the newest variable, so that few statements are dead. */
  latest() {
    const { name, type } = this.variables.at(-1);
    if (type === 'Part') return `vec4(${name}.place, ${name}.weights[1])`;
    const scale = type[0] === 'i' ? ' / 9.0' : '';
    if (MATRICES.includes(type)) return `vec4(${name}[0].xy, ${name}[1].xy)`;
    return /vec/.test(type) ? `vec4(${name}.xy, ${name}.yx)${scale}` : `vec4(${name})${scale}`;
  }

  scoped(write) {
    const { length } = this.variables;
    const text = write();
    this.variables.length = length;
    return text;
  }

  declare(type, isFixed = false) {
    const name = `v${this.names++}`;
    this.variables.push({ name, type, isFixed });
    return `${type} ${name}`;
  }

  /** Calls stand in statements of their own, since the order of an expression's side effects is not fixed. */
  helper() {
    const { dice } = this;
    const made = {
      name: `f${this.names++}`,
      result: dice.pick(TYPES),
      given: dice.pick(TYPES),
      changed: dice.pick(TYPES),
    };
    const text = this.scoped(() => {
      const head = `${made.result} ${made.name}(${this.declare('vec4')}, ${this.declare(made.given)}, inout ${this.declare(made.changed)}, out vec2 extra)`;
      const value = () => this.expression(made.result, 2);
      const start = `extra = ${this.expression('vec2', 2)};`;
      const leave = () => `return ${value()};`;
      return `${head} {\n${start}\n${this.statement(1, [leave])}\n${this.statement(1, [leave])}\n${leave()}\n}`;
    });
    this.functions.push(made);
    return text;
  }

  leaf(type) {
    const { dice } = this;
    const own = this.variables.filter((variable) => variable.type === type);
    if (own.length > 0 && dice.chance(0.8)) return dice.pick(own).name;
    const four = dice.pick(this.variables.filter((variable) => variable.type === 'vec4')).name;
    const swizzle = (count) => `${four}.${dice.repeat(count, () => [dice.pick('x y z w')]).join('')}`;
    if (type === 'float' && dice.chance(0.3)) return dice.float(-1, 1).toFixed(3);
    if (FLOATS.includes(type)) return swizzle(FLOATS.indexOf(type) + 1);
    if (type === 'int') return dice.pick([`${dice.int(-9, 9)}`, 'turns', `int(5.0 * ${swizzle(1)} + 0.331)`]);
    if (type === 'bool') return dice.pick(['choice', `${swizzle(1)} > 0.109`]);
    return this.fill(
      type.startsWith('mat') ? `#(mat4($vec4, $vec4, $vec4, $vec4))` : FORMS[type][type === 'bvec4' ? 1 : 0],
      type,
      0,
    );
  }

  fill(form, type, depth) {
    return form.replaceAll('#', type).replace(/\$(\w+)/g, (_, wanted) => {
      if (wanted === 'index') return `int(clamp(1.43 + 1.5 * ${this.expression('float', depth - 1)}, 0.1, 2.9))`;
      if (wanted === 'B') return this.expression(`b${type}`, depth);
      return this.expression(wanted === 'T' ? type : wanted, depth);
    });
  }

  expression(type, depth) {
    const { dice } = this;
    if (depth <= 0 || dice.chance(0.15)) return `(${this.leaf(type)})`;
    const own = this.ownForms[type];
    return `(${this.fill(dice.pick(own && dice.chance(0.15) ? own : formsOf(type)), type, depth - 1)})`;
  }

  assignment() {
    const { name, type } = this.dice.pick(this.variables.filter(({ isFixed }) => !isFixed));
    const choices = ['@ = $T;'];
    if (FLOATS.includes(type)) choices.push('@ *= $T;', '@ += $float; @ /= 1.7;');
    if (/^vec[34]/.test(type)) choices.push('@.zx = $vec2;', '@[$index] = $float;');
    if (type === 'mat3') choices.push('@[$index] = $vec3;', '@[$index].y = $float;');
    if (type === 'int') choices.push('@++; @ /= 2;', '--@; @ /= -2;');
    if (type === 'Part') choices.push('@.weights[$index] = $float;', '@.place.yz = $vec2;');
    return this.fill(this.dice.pick(choices), type, 2).replaceAll('@', name);
  }

  declaration(type) {
    const value = this.expression(type, 3);
    return `${this.declare(type)} = ${value};`;
  }

  call() {
    const { name, result, given, changed } = this.dice.pick(this.functions);
    const inputs = `${this.expression('vec4', 1)}, ${this.expression(given, 1)}`;
    const declarations = `${this.declaration(changed)} ${this.declare('vec2')};`;
    const outputs = this.variables.slice(-2).map((variable) => variable.name);
    return `${declarations} ${this.declare(result)} = ${name}(${inputs}, ${outputs.join(', ')});`;
  }

  block(depth, exits) {
    return this.scoped(() => {
      const { dice } = this;
      const steps = dice.repeat(dice.int(0, 2), () => [this.statement(depth, exits)]);
      const exit =
        exits.length > 0 && dice.chance(0.6) ? `if (${this.expression('bool', 1)}) ${dice.pick(exits)()}` : '';
      return `{\n${steps.join('\n')}\n${exit}\n${this.assignment()}\n}`;
    });
  }

  loop(depth, exits) {
    const limit = this.dice.pick(['3', 'turns', this.fill('$index', 'int', 1)]);
    return this.scoped(() => {
      const counter = this.declare('int', true);
      const { name } = this.variables.at(-1);
      const body = this.block(depth, [...exits, () => 'break;', () => 'continue;']);
      return this.dice.pick([
        `for (${counter} = 0; ${name} < ${limit}; ${name}++) ${body}`,
        `{ ${counter} = 0; while (${name}++ < ${limit}) ${body} }`,
        `{ ${counter} = 0; do ${body} while (++${name} < ${limit}); }`,
      ]);
    });
  }

  /** `exits` write the jumps that are allowed here. */
  statement(depth, exits = []) {
    const { dice } = this;
    const kind = dice.int(0, depth > 0 ? 9 : 5);
    if (kind === 0 && this.functions.length > 0) return this.call();
    if (kind < 4) return this.declaration(dice.pick(TYPES));
    if (kind < 6) return this.assignment();
    if (kind > 7) return this.loop(depth - 1, exits);
    const otherwise = dice.chance() ? ` else ${this.block(depth - 1, exits)}` : '';
    return `if (${this.expression('bool', 2)}) ${this.block(depth - 1, exits)}${otherwise}`;
  }
}
