/** How many entries the table of colours and extinctions has. */
export const TRANSFER_SIZE = 1024;

// One triangle that covers the view.
const vertexShader = /* glsl */ `
  varying vec2 onScreen;
  void main() {
    onScreen = position.xy;
    gl_Position = vec4(position, 1.0);
  }`;

/** Follows each pixel's ray through the unit cube, up to the first opaque surface. The result is premultiplied. */
export const CAST_RAYS = {
  vertexShader,
  fragmentShader: /* glsl */ `
    uniform highp sampler3D shades, clearCells;
    uniform highp sampler2D depths, transfer;
    uniform mat4 screenToView, viewToCube;
    uniform vec3 cells, texelScale, texelOffset;
    uniform float cellsPerStep, shortestStep, longestStep, density;
    varying vec2 onScreen;

    vec3 inView(float depth) {
      vec4 place = screenToView * vec4(onScreen, 2.0 * depth - 1.0, 1.0);
      return place.xyz / place.w;
    }

    void main() {
      vec3 near = inView(0.0);
      vec3 forward = screenToView[2][3] == 0.0 ? vec3(0.0, 0.0, -1.0) : normalize(near);
      vec3 start = (viewToCube * vec4(near, 1.0)).xyz, direction = mat3(viewToCube) * forward;
      vec3 perUnit = 1.0 / mix(direction, vec3(1e-20), lessThan(abs(direction), vec3(1e-20)));
      vec3 entries = min(-start * perUnit, (1.0 - start) * perUnit), exits = max(-start * perUnit, (1.0 - start) * perUnit);
      float from = max(0.0, max(entries.x, max(entries.y, entries.z))), to = min(exits.x, min(exits.y, exits.z));
      float depth = textureLod(depths, 0.5 + 0.5 * onScreen, 0.0).r;
      if (depth < 1.0) to = min(to, distance(inView(depth), near));
      if (!(to > from)) discard;

      float wanted = clamp(cellsPerStep / length(direction * cells), shortestStep / length(direction), longestStep / length(direction));
      int count = int(clamp(ceil((to - from) / wanted), 1.0, 2048.0));
      float stride = (to - from) / float(count);
      // Neighbouring rays sample at different depths, which turns rings into fine grain.
      float stagger = 0.02 + 0.96 * fract(dot(gl_FragCoord.xy, vec2(0.754878, 0.569840)));
      vec4 sum = vec4(0.0);
      for (int i = 0; i < count && sum.a < 0.995; i++) {
        vec3 place = start + direction * (from + (float(i) + stagger) * stride);
        vec3 texel = place * texelScale + texelOffset;
        #ifdef HAS_CLEAR
          if (textureLod(clearCells, place * texelScale, 0.0).r > 0.5) continue;
        #endif
        float shade = clamp(textureLod(shades, texel, 0.0).r, 0.0, 1.0);
        vec4 entry = texelFetch(transfer, ivec2(shade * ${TRANSFER_SIZE - 1}.0 + 0.5, 0), 0);
        sum += (1.0 - sum.a) * (1.0 - exp(-entry.a * density * stride)) * vec4(entry.rgb, 1.0);
      }
      gl_FragColor = sum;
    }`,
};

export const LAY_OVER = {
  vertexShader,
  fragmentShader: /* glsl */ `
    uniform sampler2D picture;
    varying vec2 onScreen;
    void main() {
      gl_FragColor = texture2D(picture, 0.5 + 0.5 * onScreen);
    }`,
};
