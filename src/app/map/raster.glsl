// The fragment code of RasterExtension. The uniforms are in the order of its `uniformTypes`.
layout(std140) uniform rasterUniforms {
  vec4 toValues;
  vec4 toShade;
  vec2 range;
  vec2 shown;
  float opacity;
  float categorical;
  float wraps;
  float hasShade;
  float dark;
  float solid;
  float hatchedBit;
  float hasContour;
  float contourLevel;
} raster;

uniform highp sampler2D rasterValues;
uniform highp sampler2D rasterContour;
uniform sampler2D rasterColours;
uniform sampler2D rasterFlags;
uniform sampler2D rasterShade;

// By its bits, since drivers may optimise isnan away.
bool raster_isMissing(float value) {
  return (floatBitsToUint(value) & 0x7fffffffu) > 0x7f800000u;
}

bool raster_isInside(vec2 uv) {
  return all(greaterThanEqual(uv, vec2(-1e-5))) && all(lessThanEqual(uv, vec2(1.00001)));
}

float raster_cell(highp sampler2D cells, ivec2 cell, ivec2 size) {
  if (raster.wraps > 0.5) cell.x = (cell.x + size.x) % size.x;
  return texelFetch(cells, clamp(cell, ivec2(0), size - 1), 0).r;
}

// The four cell centres round a position that is given in cells.
vec4 raster_corners(highp sampler2D cells, vec2 at, ivec2 size) {
  ivec2 cell = ivec2(floor(at));
  return vec4(
    raster_cell(cells, cell, size),
    raster_cell(cells, cell + ivec2(1, 0), size),
    raster_cell(cells, cell + ivec2(0, 1), size),
    raster_cell(cells, cell + ivec2(1, 1), size)
  );
}

bool raster_areFinite(vec4 values) {
  return all(lessThan(floatBitsToUint(values) & 0x7fffffffu, uvec4(0x7f800000u)));
}

// Bilinear between cell centres. Beside a cell without a finite value, the fragment keeps its own cell's.
float raster_blend(vec2 uv, ivec2 size, float own) {
  vec2 at = uv * vec2(size) - 0.5;
  vec4 corners = raster_corners(rasterValues, at, size);
  if (!raster_areFinite(corners)) return own;
  vec2 columns = mix(corners.xy, corners.zw, fract(at.y));
  return mix(columns.x, columns.y, fract(at.x));
}

// How much of the fragment the contour covers. Its distance from the line is the value's distance from the level over
// the slope of the bilinear patch. `perPixel` is how far uv moves in one pixel along x and along y.
float raster_contour(vec2 uv, mat2 perPixel) {
  if (raster.hasContour < 0.5 || !raster_isInside(uv)) return 0.0;
  ivec2 size = textureSize(rasterContour, 0);
  vec2 at = uv * vec2(size) - 0.5;
  vec4 corners = raster_corners(rasterContour, at, size) - raster.contourLevel;
  if (!raster_areFinite(corners)) return 0.0;
  if (all(lessThan(corners, vec4(0.0))) || all(greaterThanEqual(corners, vec4(0.0)))) return 0.0;
  vec2 columns = mix(corners.xy, corners.zw, fract(at.y));
  vec2 rows = mix(corners.xz, corners.yw, fract(at.x));
  vec2 slope = vec2(columns.y - columns.x, rows.y - rows.x) * vec2(size);
  float pixels = abs(mix(columns.x, columns.y, fract(at.x))) / max(length(slope * perPixel), 1e-9);
  // Where cells shrink to a pixel, a full line round every patch would hide the map.
  float cellPixels = 1.0 / max(length(perPixel[0] * vec2(size)), 1e-9);
  return (1.0 - smoothstep(0.3, 1.1, pixels)) * mix(0.35, 0.9, smoothstep(1.0, 5.0, cellPixels));
}

vec4 raster_valueColour(vec2 uv) {
  if (!raster_isInside(uv)) return vec4(0.0);
  ivec2 size = textureSize(rasterValues, 0);
  float value = raster_cell(rasterValues, ivec2(uv * vec2(size)), size);
  if (raster_isMissing(value)) return vec4(0.0);
  int steps = textureSize(rasterColours, 0).x;
  if (raster.categorical > 0.5) {
    if (value < raster.range.x || value > raster.range.y) return vec4(0.0);
    int entry = int(value - raster.range.x + 0.5);
    return texelFetch(rasterColours, ivec2(entry % steps, entry / steps), 0);
  }
  value = raster_blend(uv, size, value);
  if (value < raster.shown.x || value > raster.shown.y) return vec4(0.0);
  float share = clamp((value - raster.range.x) / (raster.range.y - raster.range.x), 0.0, 1.0);
  return texelFetch(rasterColours, ivec2(min(int(share * float(steps)), steps - 1), 0), 0);
}

bool raster_isHatched(vec2 uv) {
  if (raster.hatchedBit == 0.0 || !raster_isInside(uv)) return false;
  return (int(textureLod(rasterFlags, uv, 0.0).r * 255.0 + 0.5) & int(raster.hatchedBit)) != 0;
}

// Premultiplied, like the next function.
vec4 raster_hatching() {
  float stripe = step(mod(gl_FragCoord.x + gl_FragCoord.y, 10.0), 2.0);
  return vec4(0.84, 0.37, 0.0, 1.0) * mix(0.06, 0.6, stripe);
}

// `light` runs from -1, a slope turned away from the sun, to 1.
vec4 raster_relief(float light) {
  if (light < 0.0) return vec4(0.02, 0.04, 0.08, 1.0) * -light * mix(0.55, 0.8, raster.dark);
  return vec4(light * mix(0.8, 0.26, raster.dark));
}

vec4 raster_over(vec4 top, vec4 under) {
  return top + under * (1.0 - top.a);
}

vec4 raster_colour(vec2 uv) {
  vec2 valueUv = uv * raster.toValues.xy + raster.toValues.zw;
  mat2 perPixel = mat2(dFdx(valueUv), dFdy(valueUv));
  // The walls of a solid block have the texture coordinates of its rim.
  if (raster.solid > 0.5 && min(min(uv.x, uv.y), 1.0 - max(uv.x, uv.y)) < 1e-5) {
    return vec4(mix(vec3(0.56, 0.58, 0.58), vec3(0.05, 0.07, 0.1), raster.dark), 1.0);
  }
  vec4 colour = raster.solid * vec4(mix(vec3(0.84, 0.85, 0.82), vec3(0.22, 0.26, 0.31), raster.dark), 1.0);
  vec2 shadeUv = uv * raster.toShade.xy + raster.toShade.zw;
  float light = 0.0;
  if (raster.hasShade > 0.5 && raster_isInside(shadeUv)) {
    ivec2 size = textureSize(rasterShade, 0);
    bool missing = texelFetch(rasterShade, min(ivec2(shadeUv * vec2(size)), size - 1), 0).r == 0.0;
    if (!missing) light = textureLod(rasterShade, shadeUv, 0.0).r * (255.0 / 128.0) - 1.0;
    // On the flat map the relief fades out at its rim instead of ending in a hard rectangle.
    vec2 rim = min(shadeUv, 1.0 - shadeUv);
    float fade = max(raster.solid, smoothstep(0.0, 0.07, min(rim.x, rim.y)));
    colour = raster_over(raster_relief(light) * fade, colour);
  }
  vec4 value = raster_valueColour(valueUv);
  // Draped colour needs light of its own, or the slopes under it look flat.
  value.rgb *= 1.0 + raster.solid * 0.35 * min(light, 0.3);
  colour = raster_over(vec4(value.rgb, 1.0) * value.a * raster.opacity, colour);
  colour = raster_over(vec4(raster_contour(valueUv, perPixel)), colour);
  if (raster_isHatched(valueUv)) colour = raster_over(raster_hatching(), colour);
  return vec4(colour.rgb / max(colour.a, 1e-4), colour.a);
}
