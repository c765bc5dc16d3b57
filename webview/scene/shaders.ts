import { NO_SHADE } from '../colour/colour-scale';
import { BANDS, PALETTE } from '../colour/palette';

/** How a shade becomes a colour. For `categories` it is a place in the palette. */
export const MAPPINGS = ['ramp', 'bands', 'categories'] as const;
export type Mapping = (typeof MAPPINGS)[number];

const MAPPING = /* glsl */ `
  const int ${MAPPINGS.map((name, i) => `${name.toUpperCase()} = ${i}`).join(', ')};
  uniform int mapping;
  uniform vec3 palette[${PALETTE.length}];
  varying vec2 shadeAndWeight;
  varying vec3 categoryColour;`;

// The shade is interpolated and then looked up, so that no colour appears which is not on the legend.
// Nothing lies between two categories, so there the colours blend.
const PASS_SHADE = /* glsl */ `${MAPPING}
  attribute float shade;
  void passShade() {
    shadeAndWeight = shade < ${(NO_SHADE / 2).toExponential()} ? vec2(0.0) : vec2(shade, 1.0);
    categoryColour = mapping == CATEGORIES ? palette[int(shadeAndWeight.x)] * shadeAndWeight.y : vec3(0.0);
  }`;

const PAINT = /* glsl */ `${MAPPING}
  uniform bool isMapped;
  uniform sampler2D colourMap;
  uniform vec3 solidColour, nanColour, rimColour;
  uniform float opacity;
  vec3 paint() {
    if (!isMapped) return solidColour;
    if (shadeAndWeight.y < 0.5) return nanColour;
    if (mapping == CATEGORIES) return categoryColour / shadeAndWeight.y;
    float shade = clamp(shadeAndWeight.x / shadeAndWeight.y, 0.0, 1.0);
    if (mapping == BANDS) return palette[min(int(shade * ${BANDS}.0), ${BANDS - 1})];
    return textureLod(colourMap, vec2((shade * 255.0 + 0.5) / 256.0, 0.5), 0.0).rgb;
  }
  // A rim in the theme's text colour keeps thin things visible where their colour is near the background's.
  vec3 rimmed(float fromCentre) {
    return mix(paint(), rimColour, 0.3 * smoothstep(0.5, 0.9, fromCentre));
  }`;

const TRIANGLES = {
  vertexShader: /* glsl */ `${PASS_SHADE}
    varying vec3 place, smoothNormal;
    void main() {
      passShade();
      vec4 seen = modelViewMatrix * vec4(position, 1.0);
      place = seen.xyz;
      smoothNormal = normalMatrix * normal;
      gl_Position = projectionMatrix * seen;
    }`,
  fragmentShader: /* glsl */ `${PAINT}
    uniform bool isLit;
    varying vec3 place, smoothNormal;
    const vec3 LIGHT = normalize(vec3(-0.3, 0.35, 1.0));
    void main() {
      vec3 colour = paint();
      if (isLit) {
        vec3 face = normalize(cross(normalize(dFdx(place)), normalize(dFdy(place))));
        vec3 rounded = dot(smoothNormal, face) < 0.0 ? -smoothNormal : smoothNormal;
        vec3 facing = normalize(rounded + face * max(0.0, 1.0 - length(rounded)));
        float lit = max(0.0, dot(facing, LIGHT));
        colour = colour * (0.44 + 0.5 * lit + 0.12 * abs(facing.z)) + 0.09 * pow(lit, 40.0);
      }
      gl_FragColor = vec4(colour, opacity);
    }`,
};

const THIN_LINES = {
  vertexShader: /* glsl */ `${PASS_SHADE}
    void main() {
      passShade();
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    }`,
  fragmentShader: /* glsl */ `${PAINT}
    void main() {
      gl_FragColor = vec4(paint(), opacity);
    }`,
};

// WebGL draws lines one pixel wide, and three's wide lines blend colours where this must blend values.
const WIDE_LINES = {
  vertexShader: /* glsl */ `${PASS_SHADE}
    attribute vec3 otherEnd;
    attribute vec2 sideAndEnd;
    uniform vec2 viewSize;
    uniform float size;
    varying float across;
    vec4 inFront(vec4 end, vec4 other) {
      float depth = end.z + end.w, otherDepth = other.z + other.w;
      return depth < 0.0 && otherDepth > 0.0 ? mix(end, other, depth / (depth - otherDepth)) : end;
    }
    void main() {
      passShade();
      vec4 here = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
      vec4 there = projectionMatrix * modelViewMatrix * vec4(otherEnd, 1.0);
      gl_Position = inFront(here, there);
      there = inFront(there, here);
      vec2 run = (there.xy / there.w - gl_Position.xy / gl_Position.w) * viewSize * sideAndEnd.y;
      vec2 along = length(run) > 0.0 ? normalize(run) : vec2(1.0, 0.0);
      across = sideAndEnd.x;
      vec2 outward = vec2(-along.y, along.x) * across - 0.5 * along * sideAndEnd.y;
      gl_Position.xy += outward * size / viewSize * gl_Position.w;
    }`,
  fragmentShader: /* glsl */ `${PAINT}
    varying float across;
    void main() {
      gl_FragColor = vec4(rimmed(abs(across)), opacity);
    }`,
};

const DOTS = {
  vertexShader: /* glsl */ `${PASS_SHADE}
    uniform float size;
    void main() {
      passShade();
      gl_PointSize = size;
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    }`,
  fragmentShader: /* glsl */ `${PAINT}
    void main() {
      float fromCentre = length(2.0 * gl_PointCoord - 1.0);
      if (fromCentre > 1.0) discard;
      gl_FragColor = vec4(rimmed(fromCentre), opacity);
    }`,
};

export const SHADERS = { triangles: TRIANGLES, thinLines: THIN_LINES, wideLines: WIDE_LINES, dots: DOTS };

export type Shape = keyof typeof SHADERS;
