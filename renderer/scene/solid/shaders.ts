import { colouring } from '../shaders.ts';

const placing = /* glsl */ `
  precision highp float;
  in vec3 position;
  in vec3 motion;
  in vec3 normal;
  in float value;
  out float shade;
  out float beyond;
  uniform mat4 modelViewMatrix;
  uniform mat4 projectionMatrix;
  uniform mat3 normalMatrix;
  uniform float deformation;
  uniform vec4 section;

  // The section cuts the part at rest, so it shows the same material however that is deformed.
  vec4 seen() {
    shade = value;
    beyond = dot(section, vec4(position, 1.0));
    return modelViewMatrix * vec4(position + deformation * motion, 1.0);
  }
`;

export const patchShaders = {
  vertexShader: /* glsl */ `${placing}
    in vec3 direct;
    in vec3 shear;
    in float clearance;
    out vec3 differences;
    out vec3 shears;
    out vec3 facing;
    out float clear;
    void main() {
      differences = sqrt(0.5) * (direct - direct.yzx);
      shears = sqrt(3.0) * shear;
      facing = normalMatrix * normal;
      clear = clearance;
      gl_Position = projectionMatrix * seen();
    }`,
  fragmentShader: /* glsl */ `${colouring}
    in vec3 differences;
    in vec3 shears;
    in vec3 facing;
    in float clear;
    in float beyond;
    uniform bool vonMises;
    uniform bool isoLines;
    uniform bool hatched;
    uniform bool glass;
    uniform bool faded;
    uniform float relief;
    uniform vec2 kept;
    uniform vec3 plain;
    uniform float pixelRatio;
    void main() {
      float t = along(vonMises ? length(vec4(differences, length(shears))) : shade);
      vec3 ground = onNodes ? plain : contoured(t, isoLines);
      float rim = (1.0 - clear) / max(fwidth(clear), 1e-9) / pixelRatio;
      if (beyond > 0.0 || t < kept.x || t > kept.y) discard;
      if (hatched && rim > 0.0) {
        float stripe = abs(mod((gl_FragCoord.x - gl_FragCoord.y) / pixelRatio, 7.0) - 3.5);
        float ink = max(1.0 - smoothstep(0.4, 1.3, stripe), 1.0 - smoothstep(0.8, 1.6, rim));
        ground = mix(mix(ground, vec3(1.0), 0.55), vec3(0.79, 0.16, 0.16), ink);
      }
      if (faded) ground = mix(ground, plain, 0.65);
      vec3 normal = normalize(facing.z < 0.0 ? -facing : facing);
      // What faces the lamp has the legend's own colour, and nothing is ever lighter than that.
      float light = smoothstep(-0.15, 0.95, dot(normal, normalize(vec3(-0.3, 0.55, 0.78))));
      colour = glass
        ? vec4(plain, 0.06 + 0.25 * pow(1.0 - normal.z, 2.0))
        : vec4(ground * (1.0 - relief * (1.0 - light)), 1.0);
    }`,
};

export const dotShaders = {
  vertexShader: /* glsl */ `${placing}
    in float spacing;
    out float size;
    out float strength;
    uniform float scale;
    uniform float pixelRatio;
    uniform bool onNodes;
    uniform bool inside;
    void main() {
      vec4 place = seen();
      // Seen at a slant, nodes crowd together.
      float gap = spacing * scale * (inside ? 1.0 : sqrt(abs((normalMatrix * normal).z)));
      size = pixelRatio * (inside ? clamp(0.3 * gap, 2.0, 7.0) : onNodes ? clamp(0.6 * gap, 2.5, 10.0) : clamp(0.2 * gap, 1.0, 2.8));
      strength = mix(0.08, 0.5, smoothstep(2.0, 9.0, gap));
      gl_PointSize = size + 1.0;
      gl_Position = projectionMatrix * place;
      // Brought forward, so that the surface that it lies on does not cut it in half.
      vec4 nearer = projectionMatrix * (place + vec4(0.0, 0.0, inside ? 0.0 : min(size / scale, 0.5 * spacing), 0.0));
      gl_Position.z = nearer.z / nearer.w * gl_Position.w;
    }`,
  fragmentShader: /* glsl */ `${colouring}
    in float size;
    in float strength;
    in float beyond;
    uniform bool inside;
    void main() {
      float radius = length(gl_PointCoord - 0.5) * (size + 1.0);
      float cover = clamp(0.5 * size + 0.5 - radius, 0.0, 1.0);
      if (beyond > 0.0 || cover < (inside ? 0.4 : 0.01)) discard;
      vec3 ground = mapped(along(shade));
      colour = onNodes || inside ? vec4(ground, cover) : vec4(inkOn(ground), strength * cover);
    }`,
};
