"""The VTK actors that draw a set of faces: always the same five, however many faces there are."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import VTK_TYPE_INT32, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkDataObject, vtkPlane, vtkPolyData
from vtkmodules.vtkRenderingCore import vtkActor, vtkPolyDataMapper, vtkRenderer, vtkTexture

from citygauge.arrays import Floats, Ints, ints
from citygauge_viewer.city.tables.shapes import Shapes
from citygauge_viewer.scene.drawing import shaders
from citygauge_viewer.scene.section import Section
from citygauge_viewer.scene.wearing.attire import Attire

# A face's alpha says how it is drawn. A raised face wins against another in the same plane.
HIDDEN, FADED, TINTED, SOLID, RAISED = 0, 26, 96, 224, 255

_PAINTED_AT_ONCE = 20_000  # faces; fresh memory for all at once would cost more than the painting
_CUT_SLACK = 0.0005  # metres; in float32, a floor that lies in the section would flicker


def cells(rows: Ints) -> vtkCellArray:
    array = vtkCellArray()
    array.SetData(rows.shape[1], numpy_to_vtk(rows.astype(np.int32, copy=False).ravel(), array_type=VTK_TYPE_INT32))
    return array


class Layer:
    """The actors share one array of points and one of colours. Recolouring writes into the latter."""

    def __init__(self, renderer: vtkRenderer) -> None:
        self.shapes = Shapes()
        self.solid, self.coarse, self.ghost, self.edges = _actor(), _actor(), _actor(), _actor()
        self.wires = _actor()  # curves, and rings that have no triangles
        self.actors = (self.solid, self.coarse, self.ghost, self.edges, self.wires)
        self.ghost.ForceOpaqueOff()
        self.ghost.ForceTranslucentOn()
        self.wires.GetProperty().SetPointSize(6)
        for actor in self.actors:
            renderer.AddActor(actor)
        self._attire: Attire | None = None
        self._is_dressed: bool | None = None
        self.load(self.shapes, np.zeros(3))

    def load(self, shapes: Shapes, origin: Floats) -> None:
        """The card works in float32, so it gets the points relative to a nearby `origin`."""
        self.shapes = shapes
        self._undress()
        self._counts = shapes.faces.point_count
        self._painted = np.zeros(len(shapes), np.uint32)
        self._colours = np.zeros((len(shapes.points), 4), np.uint8)
        self._scalars = numpy_to_vtk(self._colours)
        self._ghosts = ints()
        xyz = (
            shapes.points.xyz - origin
            if origin.any()
            else shapes.points.xyz
            if shapes.single is None
            else shapes.single
        )
        points = vtkPoints()
        points.SetData(numpy_to_vtk(xyz.astype(np.float32, copy=False)))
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

    def wear(self, attire: Attire | None, texture: vtkTexture | None, faces: Ints) -> None:
        """Until the next `load`, and from the next `paint`. `faces` are the city's rows for those that were loaded."""
        if attire is self._attire:
            return
        self._painted = np.zeros_like(self._painted) + np.uint32(1)  # as no face is, so that glass is sorted anew
        if attire is None or texture is None or not len(faces):
            return self._undress()
        self._attire, self._glass = attire, attire.is_glass(faces)
        for name, values in attire.of_points(faces, self._counts).items():
            array = numpy_to_vtk(values)
            array.SetName(name)
            for actor in self.actors[:-1]:
                _data(actor).GetPointData().AddArray(array)
                points = vtkDataObject.FIELD_ASSOCIATION_POINTS
                _mapper(actor).MapDataArrayToVertexAttribute(f"{name}In", name, points, -1)
        for actor in self.actors[:-1]:
            actor.GetProperty().RemoveAllTextures()
            actor.GetProperty().SetTexture(shaders.SAMPLER, texture)
        self._program(is_dressed=True)

    def paint(self, colours: Ints, alphas: Ints) -> None:
        """`colours` holds red, green and blue of each face in its low three bytes."""
        packed = (colours | alphas.astype(np.uint32) << 24).astype("<u4", copy=False)
        changed = np.flatnonzero(packed != self._painted)
        if not len(changed):
            return
        target = self._colours.view("<u4").ravel()
        if len(changed) > len(packed) // 8:
            for start in range(0, len(packed), _PAINTED_AT_ONCE):
                rows, first = slice(start, start + _PAINTED_AT_ONCE), self.shapes.faces.first_point[start]
                values = np.repeat(packed[rows], self._counts[rows])
                target[first : first + len(values)] = values
        else:
            target[self.shapes.point_rows(changed)] = np.repeat(packed[changed], self._counts[changed])
        self._painted = packed
        self._scalars.Modified()
        ghosts = np.flatnonzero((alphas > HIDDEN) & (alphas < SOLID) | (alphas == SOLID) & self._glass)
        if not np.array_equal(ghosts, self._ghosts):
            self._ghosts = ghosts
            _data(self.ghost).SetPolys(cells(self.shapes.triangles_of(ghosts)))

    @property
    def alphas(self) -> Ints:
        return self._painted >> 24

    def draw_edges_of(self, faces: Ints) -> None:
        if not np.array_equal(faces, self._edged):
            self._edged, joined = faces, self.shapes.points.joined
            rows = np.flatnonzero(joined) if len(faces) == len(self.shapes) else self.shapes.point_rows(faces)
            _data(self.edges).SetLines(_segments(rows[joined[rows]]))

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

    def _undress(self) -> None:
        self._attire, self._glass = None, np.zeros(len(self.shapes), bool)
        for actor in self.actors[:-1] if self._is_dressed else ():
            actor.GetProperty().RemoveAllTextures()
            _mapper(actor).RemoveAllVertexAttributeMappings()
            for name in shaders.ATTRIBUTES:
                _data(actor).GetPointData().RemoveArray(name)
        self._program(is_dressed=False)

    def _program(self, is_dressed: bool) -> None:
        if is_dressed != self._is_dressed:
            self._is_dressed = is_dressed
            for actor, program in zip(self.actors, shaders.DRESSED if is_dressed else shaders.PLAIN, strict=True):
                program.install(actor)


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


def _mapper(actor: vtkActor) -> vtkPolyDataMapper:
    return vtkPolyDataMapper.SafeDownCast(actor.GetMapper())


def _actor() -> vtkActor:
    mapper = vtkPolyDataMapper()
    mapper.SetColorModeToDirectScalars()
    mapper.SetScalarModeToUsePointData()
    mapper.SetVBOShiftScaleMethod(0)  # the points are near their origin already
    actor = vtkActor()
    actor.SetMapper(mapper)
    actor.ForceOpaqueOn()
    return actor
