"""The VTK actors that draw a set of faces: always the same five, however many faces there are."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import VTK_TYPE_INT32, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPlane, vtkPolyData
from vtkmodules.vtkRenderingCore import vtkActor, vtkPolyDataMapper, vtkRenderer

from citygauge.arrays import Floats, Ints, ints
from citygauge_viewer.city.shapes import Shapes
from citygauge_viewer.scene.section import Section

# A face's alpha says how it is drawn. A raised face wins against another in the same plane.
HIDDEN, FADED, TINTED, SOLID, RAISED = 0, 26, 96, 224, 255

_CUT_SLACK = 0.0005  # metres; in float32, a floor that lies in the section would flicker
_PLACE = """//VTK::PositionVC::Impl
  gl_Position.z -= lift * (%s);
  if (scalarColor.a < %s) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
"""
_SHADE = """
  vec3 side = normalize(cross(dFdx(vertexVC.xyz), dFdy(vertexVC.xyz)));
  vec3 tone = vertexColorVSOutput.rgb;
  if (!gl_FrontFacing) {
    float stripe = step(0.62, fract((gl_FragCoord.x + gl_FragCoord.y) / hatch));
    tone = mix(tone * 0.86, back.rgb, back.a) * (1.0 - 0.26 * stripe);
  }
  tone *= 0.75 + 0.26 * dot(side, vec3(-0.42, 0.68, 0.60));
  gl_FragData[0] = vec4(mix(tone, paper, wash), %s);
"""
_EDGE = """
  vec3 tone = vertexColorVSOutput.rgb;
  tone = vertexColorVSOutput.a < 0.2 ? mix(paper, tone * 0.7, 0.25 + 0.3 * ink)
                                     : mix(tone * (0.72 - 0.32 * ink), paper, wash);
  gl_FragData[0] = vec4(tone, 1.0);
"""
_WIRE = """
  vec3 tone = mix(vertexColorVSOutput.rgb, 1.0 - paper, vertexColorVSOutput.a > 0.95 ? 0.1 : 0.45);
  gl_FragData[0] = vec4(vertexColorVSOutput.a < 0.2 ? mix(paper, tone, 0.5) : tone, 1.0);
"""
_OPAQUE = _PLACE % ("scalarColor.a > 0.95 ? 0.25 : 0.0", 0.5)
_LINES = _PLACE % (1.0, 0.02)


def cells(rows: Ints) -> vtkCellArray:
    array = vtkCellArray()
    array.SetData(rows.shape[1], numpy_to_vtk(rows.astype(np.int32, copy=False).ravel(), array_type=VTK_TYPE_INT32))
    return array


class Layer:
    """The actors share one array of points and one of colours. Recolouring writes into the latter."""

    def __init__(self, renderer: vtkRenderer) -> None:
        self.shapes = Shapes()
        self.solid = _actor(_OPAQUE, _SHADE % 1.0)
        self.coarse = _actor(_OPAQUE, _SHADE % 1.0)
        self.ghost = _actor(_PLACE % (0.0, 0.02), _SHADE % "vertexColorVSOutput.a")
        self.edges = _actor(_LINES, _EDGE)
        self.wires = _actor(_LINES, _WIRE)  # curves, and rings that have no triangles
        self.actors = (self.solid, self.coarse, self.ghost, self.edges, self.wires)
        self.ghost.ForceOpaqueOff()
        self.ghost.ForceTranslucentOn()
        self.wires.GetProperty().SetPointSize(6)
        for actor in self.actors:
            renderer.AddActor(actor)
        self.load(self.shapes, np.zeros(3))

    def load(self, shapes: Shapes, origin: Floats) -> None:
        """The card works in float32, so it gets the points relative to a nearby `origin`."""
        self.shapes = shapes
        self._counts = shapes.faces.point_count
        self._painted = np.zeros(len(shapes), np.uint32)
        self._colours = np.zeros((len(shapes.points), 4), np.uint8)
        self._scalars = numpy_to_vtk(self._colours)
        self._ghosts = ints()
        xyz = shapes.points.xyz - origin if origin.any() else shapes.points.xyz
        points = vtkPoints()
        points.SetData(numpy_to_vtk(xyz.astype(np.float32)))
        for actor in self.actors:
            data = vtkPolyData()
            data.SetPoints(points)
            data.GetPointData().SetScalars(self._scalars)
            actor.GetMapper().SetInputDataObject(data)
            actor.SetPosition(*origin)
        _data(self.solid).SetPolys(cells(shapes.triangles.corners))
        self._edged = ints()
        bare = np.flatnonzero(shapes.faces.wire)
        rows = shapes.point_rows(bare)
        self.wires.GetProperty().SetLineWidth(2.5 if len(rows) < 10_000 else 1)  # a wide line costs five thin ones
        _data(self.wires).SetLines(_segments(rows[shapes.points.joined[rows]]))
        _data(self.wires).SetVerts(cells(shapes.faces.first_point[bare[self._counts[bare] == 1], None]))

    def paint(self, colours: Ints, alphas: Ints) -> None:
        """`colours` holds red, green and blue of each face in its low three bytes."""
        packed = (colours | alphas.astype(np.uint32) << 24).astype("<u4", copy=False)
        changed = np.flatnonzero(packed != self._painted)
        if not len(changed):
            return
        target = self._colours.view("<u4").ravel()
        if len(changed) > len(packed) // 8:
            target[:] = np.repeat(packed, self._counts)
        else:
            target[self.shapes.point_rows(changed)] = np.repeat(packed[changed], self._counts[changed])
        self._painted = packed
        self._scalars.Modified()
        ghosts = np.flatnonzero((alphas > HIDDEN) & (alphas < SOLID))
        if not np.array_equal(ghosts, self._ghosts):
            self._ghosts = ghosts
            _data(self.ghost).SetPolys(cells(self.shapes.triangles_of(ghosts)))

    @property
    def alphas(self) -> Ints:
        return self._painted >> 24

    def draw_edges_of(self, faces: Ints) -> None:
        if not np.array_equal(faces, self._edged):
            self._edged, rows = faces, self.shapes.point_rows(faces)
            _data(self.edges).SetLines(_segments(rows[self.shapes.points.joined[rows]]))

    def thin_out(self, faces: Ints) -> None:
        """Choose the faces that stand in for all while the camera moves."""
        _data(self.coarse).SetPolys(cells(self.shapes.triangles_of(faces)))

    def show(self, *, visible: bool = True, edges: bool, coarse: bool = False) -> None:
        wanted = (not coarse, coarse, not coarse, edges and not coarse, True)
        for actor, on in zip(self.actors, wanted, strict=True):
            actor.SetVisibility(visible and on and _data(actor).GetNumberOfCells() > 0)

    def cut(self, section: Section | None) -> None:
        for actor in self.actors:
            cut(actor, section)

    def tune(self, *, lift: float, ink: float, wash: float, hatch: float, back: Floats, paper: Floats) -> None:
        for actor in self.actors:
            uniforms = actor.GetShaderProperty().GetFragmentCustomUniforms()
            actor.GetShaderProperty().GetVertexCustomUniforms().SetUniformf("lift", lift)
            uniforms.SetUniformf("ink", ink)
            uniforms.SetUniformf("wash", wash)
            uniforms.SetUniformf("hatch", hatch)
            uniforms.SetUniform4f("back", back.tolist())
            uniforms.SetUniform3f("paper", paper.tolist())


def cut(actor: vtkActor, section: Section | None) -> None:
    """The plane is moved, not replaced, since each new one has the shader built again."""
    mapper = actor.GetMapper()
    if section is None:
        if mapper.GetNumberOfClippingPlanes():
            mapper.RemoveAllClippingPlanes()
        return
    if not mapper.GetNumberOfClippingPlanes():
        mapper.AddClippingPlane(vtkPlane())
    plane, normal = mapper.GetClippingPlanes().GetItem(0), np.array(section.normal)
    plane.SetNormal(*-normal)
    plane.SetOrigin(*normal * (section.offset + _CUT_SLACK))


def _segments(starts: Ints) -> vtkCellArray:
    ends = np.empty((len(starts), 2), np.int32)
    ends[:, 0], ends[:, 1] = starts, starts + 1
    return cells(ends)


def _data(actor: vtkActor) -> vtkPolyData:
    return actor.GetMapper().GetInputDataObject(0, 0)


def _actor(place: str, shade: str) -> vtkActor:
    mapper = vtkPolyDataMapper()
    mapper.SetColorModeToDirectScalars()
    mapper.SetScalarModeToUsePointData()
    mapper.SetVBOShiftScaleMethod(0)  # the points are near their origin already
    actor = vtkActor()
    actor.SetMapper(mapper)
    actor.ForceOpaqueOn()
    actor.GetShaderProperty().AddVertexShaderReplacement("//VTK::PositionVC::Impl", True, place, False)
    actor.GetShaderProperty().AddFragmentShaderReplacement("//VTK::Light::Impl", True, shade, False)
    return actor
