"""An atlas on the card."""

from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkRenderingCore import vtkTexture

from citygauge_viewer.textures.atlas import Atlas


class AtlasTexture:
    """It stays on the card while other colourings are shown."""

    def __init__(self) -> None:
        self._atlas: Atlas | None = None
        self.texture: vtkTexture | None = None

    def hold(self, atlas: Atlas | None) -> None:
        if atlas is not self._atlas:
            self._atlas, self.texture = atlas, _texture(atlas) if atlas else None


def _texture(atlas: Atlas) -> vtkTexture:
    height, width, _ = atlas.texels.shape
    image = vtkImageData()
    image.SetDimensions(width, height, 1)
    image.GetPointData().SetScalars(numpy_to_vtk(atlas.texels.reshape(-1, 4)))
    texture = vtkTexture()
    texture.SetInputData(image)
    texture.SetColorModeToDirectScalars()
    texture.InterpolateOn()
    texture.MipmapOn()
    texture.SetMaximumAnisotropicFiltering(1)  # it would reach into the neighbours
    return texture
