// What `clutterSetup` in setup.ts derives from the link.
struct ClutterSetup {
  heightsM: array<vec4f, 2>,
  terminalDb: array<vec4f, 2>,
  permittivity: vec2f,
  txM: f32,
  txHeightM: f32,
  rxHeightM: f32,
  curvature: f32,
  wavelengthM: f32,
  addsBuildings: f32,
  addsFoliage: f32,
  inProfile: f32,
  dbPerM: f32,
  maxDb: f32,
  isHorizontal: u32,
  overriddenClasses: u32,
}

@group(0) @binding(10) var<uniform> clutter: ClutterSetup;
