"""What the card does with the faces of a layer, for each of its actors. A face's alpha is one of those in layers.py."""

from typing import NamedTuple

from vtkmodules.vtkRenderingCore import vtkActor

SAMPLER = "atlas"
ATTRIBUTES = {"material": "flat %s vec4", "tile": "flat %s vec4", "style": "flat %s vec4", "uv": "%s vec2"}  # of Attire

_PLACE = """
  gl_Position.z -= lift * (%s);
  if (%s) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
"""
_PAINT = """
  vec3 tone = vertexColorVSOutput.rgb;
  float relief = 0.26, backing = 1.0;
"""
# The card would repeat the whole atlas, and take the jump at each repeat for a reason to blur. So the place and the
# level are found here, and a sample stays half a texel of its level inside the image's cell.
_WEAR = """
  const float CLAMP = 2.0, WRAP = 3.0, MIRROR = 4.0;
  vec2 across = dFdx(uv) * tile.zw, down = dFdy(uv) * tile.zw;
  float longer = sqrt(max(dot(across, across), dot(down, down))) + 1e-6;
  float shorter = sqrt(min(dot(across, across), dot(down, down)));
  float level = clamp(log2(max(shorter, longer / 2.0)), 0.0, style.y), grain = exp2(ceil(level));
  vec2 place = style.x == WRAP ? fract(uv) : style.x == MIRROR ? 1.0 - abs(mod(uv, 2.0) - 1.0) : uv;
  vec2 beyond = (abs(place - 0.5) - 0.5) * tile.zw;
  vec2 spot = vec2(place.x, 1.0 - place.y) * tile.zw;
  spot = clamp(spot, vec2(0.5 * grain), (ceil(max(tile.zw, 1.0) / grain) - 0.5) * grain);
  vec4 texel = textureLod(atlas, (tile.xy + spot) / vec2(textureSize(atlas, 0)), level);

  bool marked = vertexColorVSOutput.a > 0.95 || abs(vertexColorVSOutput.a - 0.375) < 0.1;
  bool pictured = tile.z > 0.0 && (style.x >= CLAMP || max(beyond.x, beyond.y) < min(0.5 + longer, 0.02 * tile.z));
  bool cut = pictured && texel.a < 0.4;
  pictured = pictured && !cut;
  vec3 paint = vertexColorVSOutput.rgb;
  vec3 tone = pictured ? texel.rgb / texel.a : material.a > 0.0 ? material.rgb : paint;
  vec3 stained = paint * (0.65 + 0.6 * dot(tone, vec3(0.3, 0.6, 0.1)));
  if (marked) tone = pictured ? mix(tone, stained, 0.6) : mix(tone, paint, 0.85);
  float relief = pictured ? 0.12 : 0.26;  // a photograph has its own light
  float backing = 1.0 - style.z;  // a tree is meant to be seen from both sides
"""
_CUT_OUT = """
  if (cut && !marked) discard;
"""
_SHADE = """
  vec3 side = normalize(cross(dFdx(vertexVC.xyz), dFdy(vertexVC.xyz)));
  if (!gl_FrontFacing && backing > 0.0) {
    float stripe = step(0.62, fract((gl_FragCoord.x + gl_FragCoord.y) / hatch));
    tone = mix(tone * 0.86, back.rgb, back.a) * (1.0 - 0.26 * stripe);
  }
  tone *= 1.01 - relief + relief * dot(side, vec3(-0.42, 0.68, 0.60));
  gl_FragData[0] = vec4(mix(tone, paper, wash), %s);
"""
_EDGE = """
  tone = vertexColorVSOutput.a < 0.2 ? mix(paper, tone * 0.7, 0.25 + 0.3 * ink)
                                     : mix(tone * (0.72 - 0.32 * ink), paper, wash);
  gl_FragData[0] = vec4(tone, 1.0);
"""
# Two faces draw each edge, and in their own images' colours it would glitter. From afar it would hide them.
_OUTLINE = """
  if (pictured && !marked && ink < 0.4) discard;
  if (marked) tone = paint;
  else if (pictured || material.a > 0.0) tone = mix(tone, vec3(0.6), min(2.5 * ink, 1.0));
"""
_WIRE = """
  vec3 tone = mix(vertexColorVSOutput.rgb, 1.0 - paper, vertexColorVSOutput.a > 0.95 ? 0.1 : 0.45);
  gl_FragData[0] = vec4(vertexColorVSOutput.a < 0.2 ? mix(paper, tone, 0.5) : tone, 1.0);
"""
_RAISED_FIRST = "scalarColor.a > 0.95 ? 0.25 : 0.0"
_OPAQUE = _PLACE % (_RAISED_FIRST, "scalarColor.a < 0.5")
_OPAQUE_BUT_GLASS = _PLACE % (_RAISED_FIRST, "scalarColor.a < (styleIn.w > 0.0 ? 0.95 : 0.5)")
_GHOSTS = _PLACE % (0.0, "scalarColor.a < 0.02")
_LINES = _PLACE % (1.0, "scalarColor.a < 0.02")
_GLASS = "vertexColorVSOutput.a > 0.5 ? material.a : vertexColorVSOutput.a"


class Program(NamedTuple):
    place: str
    shade: str
    is_dressed: bool = False

    def install(self, actor: vtkActor) -> None:
        names = ATTRIBUTES if self.is_dressed else {}
        taken = "".join(f"in {kind.split()[-1]} {name}In; {kind % 'out'} {name};\n" for name, kind in names.items())
        passed = "".join(f"{name} = {name}In;\n" for name in names)
        got = "".join(f"{kind % 'in'} {name};\n" for name, kind in names.items())
        shader = actor.GetShaderProperty()
        for mark, code in (("//VTK::PositionVC::Dec", taken), ("//VTK::PositionVC::Impl", passed + self.place)):
            shader.AddVertexShaderReplacement(mark, True, f"{mark}\n{code}", False)
        shader.AddFragmentShaderReplacement("//VTK::PositionVC::Dec", True, f"//VTK::PositionVC::Dec\n{got}", False)
        shader.AddFragmentShaderReplacement("//VTK::Light::Impl", True, self.shade, False)


# For the solid faces, those that stand in for them, those that are seen through, the edges and the wires.
PLAIN = (
    Program(_OPAQUE, _PAINT + _SHADE % 1.0),
    Program(_OPAQUE, _PAINT + _SHADE % 1.0),
    Program(_GHOSTS, _PAINT + _SHADE % "vertexColorVSOutput.a"),
    Program(_LINES, _PAINT + _EDGE),
    Program(_LINES, _WIRE),
)
DRESSED = (
    Program(_OPAQUE_BUT_GLASS, _WEAR + _SHADE % 1.0 + _CUT_OUT, True),
    Program(_OPAQUE, _WEAR + _SHADE % 1.0 + _CUT_OUT, True),
    Program(_GHOSTS, _WEAR + _SHADE % _GLASS + _CUT_OUT, True),
    Program(_LINES, _WEAR + _OUTLINE + _EDGE + _CUT_OUT, True),
    Program(_LINES, _WIRE),
)
